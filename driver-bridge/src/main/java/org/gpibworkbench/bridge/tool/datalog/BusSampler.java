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

/** Reads the channels of one bus in turn. Each reading is a job of its own, so other users of the bus get in between. */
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

    /** A reading that the stop cuts short is not reported. */
    void run(SampleClock metronome, long rounds, BiConsumer<LogChannel, ReadingSample> observer, Cancellation stop)
            throws GpibException {
        try {
            long tick = -1;
            for (long round = 0; round < rounds && !stop.isCancelled(); round++) {
                long due = tick + 1;
                tick = round == 0 ? due : metronome.awaitTickAfter(tick, stop);
                for (LogChannel channel : channels) {
                    ReadingSample sample = read(channel, metronome, tick - due, stop);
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

    /** Throws only for a request that is wrong from the start, and so could never succeed. */
    private ReadingSample read(LogChannel channel, SampleClock metronome, long skipped, Cancellation stop)
            throws GpibException {
        var sent = new AtomicReference<Moment>();
        Bytes reply = Bytes.EMPTY;
        Optional<Problem> problem;
        // Disconnecting an interface cancels its jobs, which must cost this reading and not the run.
        var thisReading = new Cancellation();
        try (Cancellation.Registration unused = stop.onCancel(thisReading::cancel)) {
            if (channel.tally().latest().flatMap(ReadingSample::problem).isPresent()) {
                findBusAgain();
            }
            Target target = channel.target();
            Transfer last = bus.exchange(
                    target.resource().address(),
                    channel.request(),
                    target.settings(),
                    transfer -> {
                        if (transfer.direction() == Transfer.Direction.WRITE) {
                            sent.set(metronome.now());
                        }
                    },
                    thisReading);
            reply = last.direction() == Transfer.Direction.READ ? last.data() : reply;
            problem = last.problem();
        } catch (GpibException e) {
            if (e.isBadInput() && channel.tally().readings() == 0) {
                throw e;
            }
            problem = Optional.of(e.problem());
        }
        Moment moment = Objects.requireNonNullElseGet(sent.get(), metronome::now);
        return new ReadingSample(
                moment.time(),
                moment.elapsed(),
                skipped,
                config.isSimulated(),
                reply,
                channel.target().settings().eos(),
                problem);
    }

    /** A bus mends a lost connection itself, but one that was disconnected or given a new address is replaced. */
    private void findBusAgain() {
        try {
            config = workbench.find(config.name());
            bus = workbench.bus(config);
        } catch (GpibException e) {
            // The configuration is broken or has lost the interface. The bus in hand works, or says why not.
        }
    }

    private void release(LogChannel channel) {
        try {
            bus.release(channel.target().resource().address(), new Cancellation());
        } catch (GpibException e) {
            // The bus is out of reach. It remembers the panel, and tries again when it closes.
        }
    }
}
