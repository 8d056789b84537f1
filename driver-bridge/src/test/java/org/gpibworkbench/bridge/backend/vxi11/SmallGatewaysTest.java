package org.gpibworkbench.bridge.backend.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.testing.Waiting.ample;
import static org.gpibworkbench.bridge.testing.Waiting.millis;

import java.io.ByteArrayOutputStream;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The open-source gateways, which implement only part of VXI-11. */
class SmallGatewaysTest extends Vxi11Fixture {
    private static final Address RECORDER = Address.of(5);

    private final ByteArrayOutputStream heard = new ByteArrayOutputStream();

    SmallGatewaysTest() {
        cable.attach(RECORDER, (data, eoi) -> heard.writeBytes(data.toArray()));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 254, 255, 256, 300, 510, 1024, 5000})
    void thePoeAdapterDeliversAWriteOfAnyLength(int length) throws Exception {
        connect(GatewayPersonality.POE);
        String message = "0123456789".repeat(500).substring(0, length);

        write(RECORDER, message + "\n");

        assertThat(heard).hasToString(message + "\r\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"DATA #14ab \t", "DATA #14ab\n\n", "DATA #13a\f\r", "DATA #203a\r\n", "TEXT a "})
    void thePoeAdapterDeliversDataThatEndsInWhiteSpace(String message) throws Exception {
        connect(GatewayPersonality.POE);

        write(RECORDER, message + "\n");
        write(RECORDER, message);

        assertThat(heard).hasToString((message + "\r\n").repeat(2));
    }

    @Test
    void thePoeAdapterNeverSendsToThePrimaryInPlaceOfASecondary() throws Exception {
        connect(GatewayPersonality.POE);

        assertAllFailWith(ErrorCode.ECAP, () -> write(Address.of(5, 3), "*RST"));

        assertThat(heard.size()).isZero();
        assertThat(query(METER, "*IDN?")).isEqualTo(IDENTITY);
    }

    @Test
    void aWriteThatThePoeAdapterGaveUpOnIsATimeout() throws Exception {
        connect(GatewayPersonality.POE);

        Result result = failure(() -> adapter.write(ABSENT, Bytes.latin1("*RST"), true, millis(100)));

        assertThat(result.status().has(StatusBit.TIMO)).isTrue();
        assertThat(result.count()).isZero();
    }

    @Test
    void anEmptyReplyFromThePoeAdapterIsATimeout() throws Exception {
        connect(GatewayPersonality.POE);

        assertThat(failure(() -> adapter.read(METER, 99, Eos.OFF, millis(50)))).isEqualTo(Result.timedOut());
    }

    @Test
    void thePoeAdapterClearsButCannotPollOrTrigger() throws Exception {
        connect(GatewayPersonality.POE);

        assertAllFailWith(
                ErrorCode.ECAP,
                () -> adapter.serialPoll(METER, ample()),
                () -> adapter.trigger(METER, ample()),
                () -> adapter.local(METER, ample()));
        write(METER, "*IDN?");
        adapter.clear(METER, ample());
        assertThat(failure(() -> adapter.read(METER, 99, Eos.OFF, millis(20)))).isEqualTo(Result.timedOut());
    }

    @ParameterizedTest
    @EnumSource(names = {"PYTHON_SERVER", "PI_BRIDGE", "ANY_NAME_GATEWAY"})
    void instrumentsCanBeUsedInTurn(GatewayPersonality personality) throws Exception {
        connect(personality);

        write(METER, "*IDN?");
        write(RECORDER, "one");
        assertThat(read(METER, 99, Eos.OFF)).isEqualTo(IDENTITY);
        write(RECORDER, "two");
        adapter.trigger(METER, ample());

        assertThat(read(METER, 99, Eos.OFF)).isEqualTo("TRIGGERED\n");
        assertThat(heard).hasToString("onetwo");
    }

    @Test
    void anAddressThatIsNotRegisteredHasNoListener() throws Exception {
        connect(GatewayPersonality.PYTHON_SERVER);
        write(METER, "*IDN?");

        assertAllFailWith(ErrorCode.ENOL, () -> write(ABSENT, "*RST"));

        assertThat(read(METER, 99, Eos.OFF)).isEqualTo(IDENTITY);
    }
}
