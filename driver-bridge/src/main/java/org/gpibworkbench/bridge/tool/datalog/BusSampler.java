package org.gpibworkbench.bridge.tool.datalog;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.tool.datalog.SampleClock.Moment;

/**
 * Reads the channels of one bus in sequence. Each reading is a separate job, so that other operations on the bus can
 * run between readings.
 */
final class BusSampler {
    private final Workbench workbench;
    private final List<LogChannel> channels;
    private InterfaceConfig config;
    private Bus bus;

    BusSampler(Workbench workbench, InterfaceName name, List<LogChannel> channels) throws GpibException {
        this.workbench = workbench;
        this.channels = channels;
        this.config = workbench.find(name);
        this.bus = workbench.bus(config);
    }

    /**
     * Takes readings until all rounds are done or the run is stopped. A reading that is interrupted by the stop is not
     * reported.
     */
    void run(SampleClock clock, long rounds, BiConsumer<LogChannel, ReadingSample> observer, Cancellation stop)
            throws GpibException {
        try {
            long tick = -1;
            for (long round = 0; round < rounds && !stop.isCancelled(); round++) {
                long due = tick + 1;
                tick = round == 0 ? due : clock.awaitTickAfter(tick, stop);
                for (LogChannel channel : channels) {
                    ReadingSample sample = read(channel, clock, tick - due, stop);
                    if (sample.problem().isPresent() && stop.isCancelled()) {
                        return;
                    }
                    channel.record(sample);
                    observer.accept(channel, sample);
                }
            }
        } finally {
            channels.forEach(this::release);
        }
    }

    /**
     * Takes one reading. A failure is recorded in the sample, except that an invalid request throws at the first
     * reading, because it can never succeed.
     */
    private ReadingSample read(LogChannel channel, SampleClock clock, long skipped, Cancellation stop)
            throws GpibException {
        var sent = new AtomicReference<Moment>();
        Bytes reply = Bytes.EMPTY;
        Optional<Problem> problem;
        // Disconnecting an interface cancels its jobs, which must fail this reading without ending the run.
        var thisReading = new Cancellation();
        try (Cancellation.Registration unused = stop.onCancel(thisReading::cancel)) {
            if (channel.summary().latest().flatMap(ReadingSample::problem).isPresent()) {
                findBusAgain();
            }
            Target target = channel.target();
            Transfer last = bus.exchange(
                    target.resource().address(),
                    channel.request(),
                    target.settings(),
                    transfer -> {
                        if (transfer.direction() == Transfer.Direction.WRITE) {
                            sent.set(clock.now());
                        }
                    },
                    thisReading);
            reply = last.direction() == Transfer.Direction.READ ? last.data() : reply;
            problem = last.problem();
        } catch (GpibException e) {
            if (e.isBadInput() && channel.summary().readings() == 0) {
                throw e;
            }
            problem = Optional.of(e.problem());
        }
        Moment moment = Objects.requireNonNullElseGet(sent.get(), clock::now);
        return new ReadingSample(
                moment.time(),
                moment.elapsed(),
                skipped,
                config.isSimulated(),
                reply,
                channel.target().settings().eos(),
                problem);
    }

    /**
     * Looks the bus up again. A bus restores a lost connection by itself, but it is replaced when its interface is
     * disconnected or given a new address.
     */
    private void findBusAgain() {
        try {
            config = workbench.find(config.name());
            bus = workbench.bus(config);
        } catch (GpibException e) {
            // The configuration is invalid or no longer has the interface. Keep the current bus, which reports its own
            // errors.
        }
    }

    private void release(LogChannel channel) {
        try {
            bus.release(channel.target().resource().address(), new Cancellation());
        } catch (GpibException e) {
            // The bus is unreachable. It remembers that the instrument is in remote, and tries again when it closes.
        }
    }
}
