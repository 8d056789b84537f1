package org.gpibworkbench.bridge.tool.screen;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.gpibworkbench.bridge.format.hpgl.PlotterQuery;
import org.gpibworkbench.bridge.format.picture.PictureReader;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * Keeps the queries for which a plot may be waiting.
 *
 * <p>A query is answered only once the instrument has stopped sending. A write makes many instruments and adapters
 * discard their output, and an instrument that has gone on plotting would take the answer for a command.
 */
final class PlotQueries {
    /** A query that more bytes than this have followed is not being waited for. */
    private static final int MAX_BYTES_AFTER = 64;

    private static final int MAX_WAITING = 16;

    private final Deque<Waiting> waiting = new ArrayDeque<>();
    private long position;
    private boolean isLast;

    /** Passes bytes to the reader, and collects the queries among them. */
    void feed(Bytes bytes, PictureReader reader) throws GpibException {
        int tail = Math.max(0, bytes.length() - MAX_BYTES_AFTER - 1);
        feedPart(bytes.slice(0, tail), reader);
        for (int i = tail; i < bytes.length(); i++) {
            isLast &= bytes.at(i) <= ' ' || bytes.at(i) == ';';
            feedPart(bytes.slice(i, i + 1), reader);
        }
        // An instrument may send all of its set-up before it reads the answers, but it does not start to draw.
        if (reader.format().isPresent()) {
            waiting.removeIf(query -> position - query.position() > MAX_BYTES_AFTER);
        }
    }

    private void feedPart(Bytes part, PictureReader reader) throws GpibException {
        reader.accept(part);
        position += part.length();
        for (PlotterQuery query : reader.takeQueries()) {
            if (waiting.size() == MAX_WAITING) {
                waiting.remove();
            }
            waiting.add(new Waiting(query, position));
            isLast = true;
        }
    }

    boolean isEmpty() {
        return waiting.isEmpty();
    }

    /** Returns whether nothing but terminators has followed the last query. */
    boolean endsData() {
        return isLast && !waiting.isEmpty();
    }

    List<PlotterQuery> take() {
        List<PlotterQuery> all = waiting.stream().map(Waiting::query).toList();
        waiting.clear();
        return all;
    }

    private record Waiting(PlotterQuery query, long position) {}
}
