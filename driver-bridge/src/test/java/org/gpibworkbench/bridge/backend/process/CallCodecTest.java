package org.gpibworkbench.bridge.backend.process;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ProtocolException;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class CallCodecTest {
    private static final Bytes EVERY_BYTE = Bytes.of(IntStream.range(0, 70_000).toArray());
    private static final String IBWRT_ON_100 = "00000005 4942575254 00000064";

    private final ByteArrayOutputStream sent = new ByteArrayOutputStream();
    private final CallCodec sender = new CallCodec(InputStream.nullInputStream(), sent);

    @ParameterizedTest
    @EnumSource
    void carriesEveryCall(Function function) throws IOException {
        var call = new Call(
                function,
                -1,
                IntStream.range(-2, function.arity() - 2).boxed().toList(),
                List.of(22, 0x6009),
                EVERY_BYTE,
                Optional.empty());
        sender.write(call);
        assertThat(receiving(sent.toByteArray()).readCall()).isEqualTo(call);
    }

    @Test
    void carriesEveryPartOfAResult() throws IOException {
        Result result = Result.timedOut()
                .withCount(0xE014002C)
                .withValue(-1)
                .withData(EVERY_BYTE)
                .withDetail("10 µs");
        sender.write(result);
        assertThat(receiving(sent.toByteArray()).readResult()).isEqualTo(result);
    }

    @ParameterizedTest
    @ValueSource(strings = {"7fffffff", "00000001 58", IBWRT_ON_100 + "10000001", IBWRT_ON_100 + "ffffffff"})
    void refusesWildLengthsAndUnknownFunctions(String hex) {
        assertThatExceptionOfType(ProtocolException.class).isThrownBy(receiving(hex)::readCall);
    }

    @Test
    void refusesAGreetingWithAWildNumberOfDetails() {
        assertThatExceptionOfType(ProtocolException.class)
                .isThrownBy(() -> ChildMessages.readGreeting(receiving("01 00000000 7fffffff")));
    }

    @Test
    void noticesAMessageThatIsCutShort() {
        assertThatExceptionOfType(EOFException.class).isThrownBy(receiving(IBWRT_ON_100 + "00000002 41")::readCall);
    }

    private static CallCodec receiving(String hex) {
        return receiving(HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    private static CallCodec receiving(byte[] bytes) {
        return new CallCodec(new ByteArrayInputStream(bytes), OutputStream.nullOutputStream());
    }
}
