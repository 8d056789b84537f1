package org.gpibworkbench.bridge.tool.benchmark;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleConsumer;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.core.message.Transfer.Ending;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.gpibworkbench.bridge.util.time.Stopwatch;

/** Measures a repeated query through the same code path that every other query uses. */
public record QueryBenchmark(Bus bus, Target target, Bytes message) {
    /** The limit on the number of queries, which bounds memory use: every latency is stored in eight bytes. */
    public static final int MAX_QUERIES = 10_000_000;

    /**
     * Runs the query {@code count} times, stopping early when the deadline expires or a query fails.
     *
     * @throws GpibException unless at least one query was answered and none failed
     */
    public Figures run(int count, Deadline deadline, DoubleConsumer progress) throws GpibException {
        if (count < 1 || count > MAX_QUERIES) {
            throw GpibException.badInput(
                    "A benchmark cannot make " + count + " queries.", "Give a count from 1 to " + MAX_QUERIES + ".");
        }
        bus.availability(deadline.cancellation()); // Connect first, so that connecting is not timed.
        MessageRequest query = MessageRequest.query(message);
        long[] latencies = new long[count];
        long bytes = 0;
        int done = 0;
        var clock = new Stopwatch();
        do {
            long start = System.nanoTime();
            Transfer reply = bus.exchange(
                    target.resource().address(), query, target.settings(), transfer -> {}, deadline.cancellation());
            if (reply.ending() == Ending.CANCELLED && done > 0) {
                break;
            } else if (reply.problem().isPresent()) {
                throw GpibException.failure(reply.problem().get());
            }
            latencies[done++] = System.nanoTime() - start;
            bytes += reply.count();
            if (done % Math.max(1, count / 100) == 0) {
                progress.accept((double) done / count);
            }
        } while (done < count && !deadline.isOver());
        return new Figures(clock.elapsed(), Arrays.copyOf(latencies, done), bytes);
    }

    /** What a benchmark measured, as text that is the same in every locale. */
    public static final class Figures {
        private final Duration elapsed;
        private final long[] latencies;
        private final long bytes;

        public Figures(Duration elapsed, long[] latencies, long bytes) {
            this.elapsed = elapsed;
            this.latencies = latencies.clone();
            this.bytes = bytes;
            Arrays.sort(this.latencies);
        }

        /** Returns three lines: the totals, the latencies and the rate. */
        public List<String> lines() {
            double seconds = elapsed.toNanos() / 1e9;
            double rate = latencies.length / seconds;
            return List.of(
                    String.format(
                            Locale.ROOT,
                            "%d %s in %.3f s, reading %.2f MB/s",
                            latencies.length,
                            latencies.length == 1 ? "query" : "queries",
                            seconds,
                            bytes / 1e6 / seconds),
                    String.format(
                            Locale.ROOT,
                            "Latency in ms: min %.3f, median %.3f, 90%% %.3f, 99%% %.3f, max %.3f",
                            percentile(0),
                            percentile(50),
                            percentile(90),
                            percentile(99),
                            percentile(100)),
                    String.format(Locale.ROOT, rate < 100 ? "%.2f requests/s" : "%.0f requests/s", rate));
        }

        /** Returns the nearest-rank percentile of the latencies, in milliseconds. */
        private double percentile(int percent) {
            long rank = ((long) latencies.length * percent + 99) / 100;
            return latencies[(int) Math.max(0, rank - 1)] / 1e6;
        }
    }
}
