package org.gpibworkbench.bridge.tool.datalog;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.support.Durations;
import org.gpibworkbench.bridge.util.Threads;

/** Reads channels at an interval, with one thread for each bus. A failed reading is recorded, and the run continues. */
public final class Sampler {
    public static final long UNTIL_STOPPED = Long.MAX_VALUE;

    private final List<BusSampler> busSamplers = new ArrayList<>();
    private final Duration interval;
    private final TimeSource time;

    /** Checks that the interfaces exist, and sends nothing. */
    public Sampler(Workbench workbench, List<LogChannel> channels, Duration interval) throws GpibException {
        this(workbench, channels, interval, TimeSource.SYSTEM);
    }

    Sampler(Workbench workbench, List<LogChannel> channels, Duration interval, TimeSource time) throws GpibException {
        this.interval = interval;
        this.time = time;
        Map<InterfaceName, List<LogChannel>> byBus = channels.stream()
                .collect(Collectors.groupingBy(
                        channel -> channel.target().resource().bus()));
        for (Map.Entry<InterfaceName, List<LogChannel>> bus : byBus.entrySet()) {
            busSamplers.add(new BusSampler(workbench, bus.getKey(), bus.getValue()));
        }
    }

    public static Duration parseInterval(String typed) throws GpibException {
        return Durations.parse(typed)
                .orElseThrow(() -> GpibException.badInput(
                        "\"" + typed + "\" is not an interval.",
                        "Give a time such as 200ms, 1s or 60s, or 0s to read as fast as the instrument answers."));
    }

    /**
     * Blocks until each channel has been read this many times or the run is stopped, and the instruments have been
     * returned to local.
     *
     * @param observer receives each reading on the thread of the channel's bus; if it throws, this method throws too
     * @param stop ends the run; this method also cancels it if the run cannot continue
     */
    public void run(long rounds, BiConsumer<LogChannel, ReadingSample> observer, Cancellation stop)
            throws GpibException {
        var clock = new SampleClock(time, interval);
        CompletableFuture<?>[] running = busSamplers.stream()
                .map(busSampler -> CompletableFuture.runAsync(
                                () -> drive(busSampler, clock, rounds, observer, stop), Sampler::onNewThread)
                        .whenComplete((done, failure) -> {
                            if (failure != null) {
                                stop.cancel();
                            }
                        }))
                .toArray(CompletableFuture<?>[]::new);
        try {
            CompletableFuture.allOf(running).join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof GpibException refusal) {
                throw refusal;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : e;
        }
    }

    private static void drive(
            BusSampler busSampler,
            SampleClock clock,
            long rounds,
            BiConsumer<LogChannel, ReadingSample> observer,
            Cancellation stop) {
        try {
            busSampler.run(clock, rounds, observer, stop);
        } catch (GpibException e) {
            throw new CompletionException(e);
        }
    }

    private static void onNewThread(Runnable busSampler) {
        Threads.start("live-readings", busSampler);
    }
}
