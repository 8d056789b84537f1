package org.gpibworkbench.bridge.live;

import java.util.List;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.exchange.Request;
import org.gpibworkbench.bridge.exchange.Target;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/** One request to one instrument, and what has come of repeating it. It serves one run, and any thread may watch it. */
public final class Channel {
    private final Target target;
    private final Request request;
    private volatile Tally tally = Tally.NONE;

    /** There is one history for each unit of the tally, in the same order, and one before anything is measured. */
    private volatile List<History> histories = List.of(History.EMPTY);

    public Channel(Target target, Request request) {
        this.target = target;
        this.request = request;
    }

    public Tally tally() {
        return tally;
    }

    /** Returns the history of the first unit, which is usually the only one. */
    public History history() {
        return history(0);
    }

    /** Returns the history of one of the units in {@link Tally#byUnit}. It has a gap wherever another was measured. */
    public History history(int unitIndex) {
        return histories.get(unitIndex);
    }

    Target target() {
        return target;
    }

    Request request() {
        return request;
    }

    /** Empty for an instrument that is only read. */
    String query() {
        return request.message().map(Escapes::format).orElse("");
    }

    synchronized void record(Sample sample) {
        Tally next = tally.plus(sample);
        List<String> units = List.copyOf(next.byUnit().keySet());
        int measured = units.indexOf(sample.unit());
        double second = sample.elapsed().toNanos() / 1e9;
        List<History> before = histories;
        histories = IntStream.range(0, Math.max(1, units.size()))
                .mapToObj(i -> (i < before.size() ? before.get(i) : History.EMPTY)
                        .plus(second, i == measured ? sample.measurement() : Double.NaN))
                .toList();
        tally = next;
    }
}
