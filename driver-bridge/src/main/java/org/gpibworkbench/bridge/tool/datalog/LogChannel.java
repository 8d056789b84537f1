package org.gpibworkbench.bridge.tool.datalog;

import java.util.List;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/**
 * A request that is repeated to one instrument, with its results. A channel is used for one run, and any thread may
 * read its results.
 */
public final class LogChannel {
    private final Target target;
    private final MessageRequest request;
    private volatile ChannelSummary summary = ChannelSummary.NONE;

    /** There is one history for each unit of the summary, in the same order, and one before anything is measured. */
    private volatile List<ReadingHistory> histories = List.of(ReadingHistory.EMPTY);

    public LogChannel(Target target, MessageRequest request) {
        this.target = target;
        this.request = request;
    }

    public ChannelSummary summary() {
        return summary;
    }

    /** Returns the history of the first unit, which is usually the only one. */
    public ReadingHistory history() {
        return history(0);
    }

    /**
     * Returns the history of one of the units in {@link ChannelSummary#byUnit}. It has a gap wherever another unit was
     * measured.
     */
    public ReadingHistory history(int unitIndex) {
        return histories.get(unitIndex);
    }

    Target target() {
        return target;
    }

    MessageRequest request() {
        return request;
    }

    /** Returns the query, which is empty for an instrument that is only read. */
    String query() {
        return request.message().map(Escapes::format).orElse("");
    }

    synchronized void record(ReadingSample sample) {
        ChannelSummary next = summary.plus(sample);
        List<String> units = List.copyOf(next.byUnit().keySet());
        int measured = units.indexOf(sample.unit());
        double second = sample.elapsed().toNanos() / 1e9;
        List<ReadingHistory> before = histories;
        histories = IntStream.range(0, Math.max(1, units.size()))
                .mapToObj(i -> (i < before.size() ? before.get(i) : ReadingHistory.EMPTY)
                        .plus(second, i == measured ? sample.measurement() : Double.NaN))
                .toList();
        summary = next;
    }
}
