package org.gpibworkbench.bridge.live;

import org.gpibworkbench.bridge.exchange.Request;
import org.gpibworkbench.bridge.exchange.Target;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/** One request to one instrument, and what has come of repeating it. It serves one run, and any thread may watch it. */
public final class Channel {
    private final Target target;
    private final Request request;
    private volatile Tally tally = Tally.NONE;
    private volatile History history = History.EMPTY;

    public Channel(Target target, Request request) {
        this.target = target;
        this.request = request;
    }

    public Tally tally() {
        return tally;
    }

    public History history() {
        return history;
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
        history = history.plus(sample.elapsed().toNanos() / 1e9, sample.measurement());
        tally = tally.plus(sample);
    }
}
