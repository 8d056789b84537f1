package org.gpibworkbench.bridge.core.message;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.backend.PictureStream;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.format.hpgl.HpglReader;
import org.gpibworkbench.bridge.format.hpgl.PlotterQuery;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Reads and discards the rest of a plot, a print or an image that nobody wants. EOI does not end such a stream, and a plot
 * stops at each query until it has an answer, for which it would otherwise take the next command. Device Clear would be
 * quicker, but it resets some older instruments.
 */
final class StreamDrain {
    private static final int READ_SIZE = 4096;
    /** This many FF bytes end a plot, if nothing but line endings comes between them. */
    private static final int MIN_PADDING = 16;

    private static final int MAX_PADDING_READS = 16;

    private static final Pattern FINAL_QUERY = Pattern.compile("(?i)O[A-Z][;\\s]*$");
    private static final int TAIL_LENGTH = 8;

    private final StreamMode mode;
    private Bytes tail = Bytes.EMPTY;
    private long count;
    private long padding;

    StreamDrain(StreamMode mode) {
        this.mode = mode;
    }

    /** Reads until the instrument is silent for the gap or sends only padding. Returns false if the deadline is first. */
    boolean run(Timeout firstWait, Timeout gap, Deadline deadline) throws GpibException {
        for (Timeout wait = firstWait; !deadline.isOver(); wait = gap) {
            Result read = mode.read(READ_SIZE, wait);
            if (!read.data().isEmpty()) {
                accept(read.data());
            } else if (!read.wasCancelled() && !answerFinalQuery()) {
                return true;
            }
            if (isPadding()) {
                skipPadding(gap, deadline);
                return true;
            }
        }
        return false;
    }

    /** Reads padding until it stops, which it need not, or until the deadline or a limit on its length. */
    void skipPadding(Timeout gap, Deadline deadline) throws GpibException {
        for (int reads = 0; reads < MAX_PADDING_READS && !deadline.isOver(); reads++) {
            if (mode.read(READ_SIZE, gap).data().isEmpty()) {
                return;
            }
        }
    }

    long count() {
        return count;
    }

    /** Returns whether a plot has given way to the FF bytes that some Tektronix instruments send without end. */
    boolean isPadding() {
        return mode.kind().canBePadded() && padding >= MIN_PADDING;
    }

    private void accept(Bytes data) {
        for (int i = 0; i < data.length(); i++) {
            int value = data.at(i);
            if (value != '\r' && value != '\n') {
                padding = value == PictureStream.PADDING ? padding + 1 : 0;
            }
        }
        count += data.length();
        Bytes both = tail.concat(data);
        tail = both.slice(Math.max(0, both.length() - TAIL_LENGTH), both.length());
    }

    /** Answers the query at which a plot has stopped, and returns whether there was one. */
    private boolean answerFinalQuery() throws GpibException {
        Matcher query = FINAL_QUERY.matcher(tail.toLatin1());
        tail = Bytes.EMPTY;
        if (!query.find()) {
            return false;
        }
        var plotter = new HpglReader();
        plotter.accept(Bytes.latin1(query.group()));
        List<PlotterQuery> queries = plotter.takeQueries();
        for (PlotterQuery waiting : queries) {
            mode.write(waiting.reply());
        }
        return !queries.isEmpty();
    }
}
