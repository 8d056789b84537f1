package org.gpibworkbench.bridge.gpib;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Random;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What people type: names, escapes and timeouts. */
class NotationTest {
    @ParameterizedTest
    @CsvSource({
        "GPIB0::22::INSTR, GPIB0::22::INSTR, 0",
        "gpib0::22, GPIB0::22::INSTR, 0",
        "GPIB::5, GPIB0::5::INSTR, 0",
        "Gpib99::9::0::instr, GPIB99::9::0::INSTR, 96",
        "GPIB1::30::30, GPIB1::30::30::INSTR, 126"
    })
    void readsVisaNames(String typed, String canonical, int sad) throws GpibException {
        Resource resource = Resource.parse(typed);

        assertThat(resource).hasToString(canonical);
        assertThat(resource.address().sad()).isEqualTo(sad);
    }

    @ParameterizedTest
    @CsvSource({
        "GPIB0::31, Use 0 to 30",
        "GPIB0::-1, Use 0 to 30",
        "GPIB0::9::97, Use 1 instead",
        "GPIB0::9::31, Use 0 to 30",
        "GPIB100::1, GPIB0 to GPIB99",
        "GPIB0, VISA name",
        "GPIB0::99999999999, VISA name",
        "TCPIP::host::INSTR, VISA name"
    })
    void refusesOtherNamesWithTheNextStep(String typed, String remedy) {
        assertThatThrownBy(() -> Resource.parse(typed)).isInstanceOfSatisfying(GpibException.class, e -> {
            assertThat(e.isBadInput()).isTrue();
            assertThat(e.problem().remedy()).contains(remedy);
        });
    }

    @Test
    void readsEveryEscape() throws GpibException {
        assertThat(Escapes.parse("a\\n\\r\\t\\\\\\x00\\xfFµ"))
                .isEqualTo(Bytes.of('a', 10, 13, 9, '\\', 0, 255, 0xC2, 0xB5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\\", "a\\q", "\\x", "\\x1", "\\xG0"})
    void refusesUnknownEscapes(String typed) {
        assertThatThrownBy(() -> Escapes.parse(typed)).hasMessageContaining("is not known");
    }

    @Test
    void anyBytesSurviveBeingShownAndTypedAgain() throws GpibException {
        var random = new Random(488);
        for (int round = 0; round < 500; round++) {
            Bytes bytes = Bytes.of(random.ints(random.nextInt(40), 0, 256).toArray());

            assertThat(Escapes.format(bytes)).matches("[ -~]*");
            assertThat(Escapes.parse(Escapes.format(bytes))).isEqualTo(bytes);
        }
    }

    @ParameterizedTest
    @CsvSource({"3s, 12", "3 S, 12", "2s, 12", "0.3s, 10", "301ms, 11", "1us, 1", "10µs, 1", "1000s, 17", "None, 0"})
    void roundsTimeoutsUpToACode(String typed, int code) throws GpibException {
        assertThat(Timeout.parse(typed).code()).isEqualTo(code);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "3", "0s", "-1s", "1001s", "soon"})
    void refusesOtherTimeouts(String typed) {
        assertThatThrownBy(() -> Timeout.parse(typed)).hasMessageContaining("is not a timeout");
    }
}
