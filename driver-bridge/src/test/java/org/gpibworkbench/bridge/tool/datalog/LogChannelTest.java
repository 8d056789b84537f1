package org.gpibworkbench.bridge.tool.datalog;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.Optional;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;
import org.junit.jupiter.api.Test;

class LogChannelTest {
    private final LogChannel channel = new LogChannel(
            new Target(new Resource(InterfaceName.DEMO, Address.of(22)), MessageSettings.DEFAULT),
            MessageRequest.read());

    @Test
    void aChangeOfPrefixIsScaledAndAnErrorCodeIsLeftOut() {
        record("FRQ  999 HZ", "9.0031E+40", "FRQ 1.00KHZ");

        assertThat(channel.summary().statistics().mean()).isEqualTo(999.5);
        assertThat(channel.summary().hasMixedUnits()).isFalse();
        assertThat(values(0)).isEqualTo(new double[] {999, Double.NaN, 1000});
    }

    @Test
    void differentUnitsAreKeptApart() {
        record("1 V", "3 V", "1.0 KOHM", "ERR 11");

        assertThat(channel.summary().byUnit().keySet()).containsExactly("V", "Ω");
        assertThat(channel.summary().byUnit().values())
                .extracting(RunningStatistics::mean)
                .containsExactly(2.0, 1000.0);
        assertThat(channel.summary().statistics().mean()).isEqualTo(1000);
        assertThat(channel.summary().counts()).isEqualTo("4 readings, 1 with no value");
        assertThat(values(0)).isEqualTo(new double[] {1, 3, Double.NaN, Double.NaN});
        assertThat(values(1)).isEqualTo(new double[] {1000, Double.NaN});
    }

    @Test
    void theNumberOfUnitsIsBounded() {
        IntStream.rangeClosed('A', 'Z').forEach(letter -> record("1.0 X" + (char) letter));

        assertThat(channel.summary().byUnit()).hasSize(ChannelSummary.MAX_UNITS);
    }

    private void record(String... replies) {
        for (String reply : replies) {
            channel.record(new ReadingSample(
                    OffsetDateTime.parse("2026-03-01T12:00:00Z"),
                    Duration.ofSeconds(channel.summary().readings()),
                    0,
                    true,
                    Bytes.latin1(reply),
                    Eos.OFF,
                    Optional.empty()));
        }
    }

    private double[] values(int unitIndex) {
        ReadingHistory history = channel.history(unitIndex);
        return IntStream.range(0, history.size()).mapToDouble(history::value).toArray();
    }
}
