package org.gpibworkbench.bridge.tool.datalog;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.IntConsumer;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Provider;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.gpibworkbench.bridge.tool.datalog.ReadingSample.Outcome;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SamplerTest {
    private static final InterfaceName GATEWAY = new InterfaceName(0);

    private final SimulatedBus cable = ContractBench.create();
    private final Vxi11Emulator gateway = Vxi11Emulator.standard(cable);
    private final FakeTime time = new FakeTime();
    private final Cancellation stop = new Cancellation();
    private final List<ReadingSample> samples = new CopyOnWriteArrayList<>();
    private Workbench workbench;

    @BeforeEach
    void open(@TempDir Path folder) throws GpibException {
        workbench = new Workbench(
                new ConfigFile(folder.resolve("config.yaml"), InterfaceProviders.ALL),
                LibraryLocator.in(List.of(folder)));
        workbench.update(
                ConfigEdits.add(LoopbackLab.at(InterfaceConfig.of(GATEWAY, Vxi11Provider.VXI11), gateway.endpoint())
                        .with(Fields.TIMEOUT, Timeout.NONE)));
    }

    @AfterEach
    void close() {
        workbench.close();
        gateway.close();
    }

    @Test
    void theTimeThatReadingsTakeNeverAddsUp() throws GpibException {
        run(channel("GPIB99::22", "MEAS:VOLT?"), 1_000, count -> time.pass(Duration.ofMillis(count % 900)));

        assertThat(samples).hasSize(1_000).allMatch(sample -> sample.skipped() == 0 && sample.simulated());
        assertThat(samples.get(999).elapsed()).isEqualTo(Duration.ofSeconds(999));
    }

    @Test
    void lateTicksAreSkippedAndCounted() throws GpibException {
        LogChannel meter = channel("GPIB99::22", "MEAS:VOLT?");

        run(meter, 4, count -> time.pass(Duration.ofMillis(count == 2 ? 3_500 : 10)));

        assertThat(samples)
                .extracting(sample -> sample.elapsed().toMillis())
                .containsExactly(0L, 1_000L, 5_000L, 6_000L);
        assertThat(meter.summary().counts()).isEqualTo("4 readings, 3 skipped");
    }

    @Test
    void otherCommandsRunBetweenReadingsAndAnOverloadIsNotAveraged() throws GpibException {
        LogChannel meter = channel("GPIB99::22", "MEAS:VOLT? 10");

        run(meter, 3, count -> write("GPIB99::5", count == 1 ? "VOLT 20" : "VOLT 7"));

        assertThat(outcomes()).containsExactly(Outcome.MEASURED, Outcome.OVERLOAD, Outcome.MEASURED);
        assertThat(meter.summary().statistics().mean()).isBetween(5.99, 6.01);
        assertThat(meter.history().value(1)).isNaN();
    }

    @Test
    void aTimeoutIsAGap() throws GpibException {
        Target saved = Target.named("GPIB99::19", workbench.configuration());
        var settings = saved.settings();
        var hasty = new Target(
                saved.resource(),
                settings.with(Timeout.parse("10ms"), settings.termination(), settings.eos(), settings.count()));
        var mute = new LogChannel(hasty, MessageRequest.read());

        run(mute, 3, count -> {});

        assertThat(mute.summary().counts()).isEqualTo("3 readings, 3 failed");
        assertThat(samples.get(2).problem().orElseThrow().what()).contains("did not answer");
    }

    @Test
    void carriesOnThroughALostConnectionAndADisconnect() throws GpibException {
        run(channel("GPIB0::22", "ECHO 1.5"), 5, count -> {
            if (count == 1) {
                gateway.cutNextReply();
            } else if (count == 3) {
                workbench.disconnect(GATEWAY);
            }
        });

        assertThat(outcomes())
                .containsExactly(Outcome.MEASURED, Outcome.FAILED, Outcome.MEASURED, Outcome.FAILED, Outcome.MEASURED);
        assertThat(samples).noneMatch(ReadingSample::simulated);
    }

    @Test
    void aHungBusDelaysNoOtherAndIsReleasedOnStop() throws GpibException {
        LogChannel hanging = channel("GPIB0::22", "SLOW? 1000000");
        LogChannel meter = channel("GPIB99::22", "MEAS:VOLT?");

        new Sampler(workbench, List.of(hanging, meter), Duration.ZERO)
                .run(
                        Sampler.UNTIL_STOPPED,
                        (channel, sample) -> {
                            if (meter.summary().readings() >= 20 && cable.isRemote(Address.of(22))) {
                                stop.cancel();
                            }
                        },
                        stop);

        assertThat(hanging.summary().readings()).isZero();
        assertThat(meter.summary().failed()).isZero();
        assertThat(cable.isRemote(Address.of(22))).isFalse();
    }

    @Test
    void aRequestThatCanNeverWorkEndsTheRun() throws GpibException {
        LogChannel controller = channel("GPIB99::0", "MEAS?");

        assertThatThrownBy(() -> run(controller, Sampler.UNTIL_STOPPED, count -> {}))
                .hasMessageContaining("cannot be an instrument");
    }

    /** Reads once a second, and does something after each reading, knowing how many there have been. */
    private void run(LogChannel channel, long rounds, IntConsumer between) throws GpibException {
        new Sampler(workbench, List.of(channel), Duration.ofSeconds(1), time)
                .run(
                        rounds,
                        (same, sample) -> {
                            samples.add(sample);
                            between.accept(samples.size());
                        },
                        stop);
    }

    private LogChannel channel(String name, String query) throws GpibException {
        return new LogChannel(Target.named(name, workbench.configuration()), MessageRequest.query(Bytes.latin1(query)));
    }

    private void write(String name, String command) {
        try {
            Target target = Target.named(name, workbench.configuration());
            workbench
                    .bus(workbench.find(target.resource().bus()))
                    .exchange(
                            target.resource().address(),
                            MessageRequest.write(Bytes.latin1(command)),
                            target.settings(),
                            transfer -> {},
                            new Cancellation());
        } catch (GpibException e) {
            throw new AssertionError(e);
        }
    }

    private List<Outcome> outcomes() {
        return samples.stream().map(ReadingSample::outcome).toList();
    }

    private static final class FakeTime implements TimeSource {
        private long nanos = -5;

        void pass(Duration duration) {
            nanos += duration.toNanos();
        }

        @Override
        public long nanos() {
            return nanos;
        }

        @Override
        public OffsetDateTime now() {
            return OffsetDateTime.parse("2026-03-01T12:00:00+01:00").plusNanos(nanos);
        }

        @Override
        public void pause(Duration duration, Cancellation cancellation) {
            pass(duration);
        }
    }
}
