package org.gpibworkbench.bridge.core.message;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.format.hpgl.HpglReader;
import org.gpibworkbench.bridge.format.hpgl.PlotterQuery;
import org.gpibworkbench.bridge.format.picture.PictureFormat;
import org.gpibworkbench.bridge.format.picture.Pictures;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Reads and discards the rest of a plot, a print or an image that nobody wants. EOI does not end such a stream, and a plot
 * stops at each query until it has an answer, for which it would otherwise take the next command. Device Clear would be
 * quicker, but it resets some older instruments.
 */
final class StreamDrain {
    private static final int READ_SIZE = 4096;
    /** This many FF bytes in a row are padding, because no row of a print is so long. */
    private static final int MIN_PADDING = 8192;
    /** This many reads of nothing but FF are padding too, from an instrument that sends EOI with each byte. */
    private static final int MIN_PADDING_READS = 32;

    private static final Pattern FINAL_QUERY = Pattern.compile("(?i)O[A-Z][;\\s]*$");
    private static final int TAIL_LENGTH = 8;

    private final StreamMode mode;
    private StreamKind kind;
    private Bytes tail = Bytes.EMPTY;
    private boolean endsWithEoi;
    private long count;
    private long padding;
    private int paddingReads;

    StreamDrain(StreamMode mode, StreamKind kind) {
        this.mode = mode;
        this.kind = kind;
    }

    /** Reads until the instrument is silent for the gap or sends only padding. Returns false if the deadline is first. */
    boolean run(Timeout firstWait, Timeout gap, Deadline deadline) throws GpibException {
        for (Timeout wait = firstWait; !deadline.isOver(); wait = gap) {
            Result read = mode.read(READ_SIZE, wait);
            if (!read.data().isEmpty()) {
                accept(read);
            } else if (!read.wasCancelled() && !answerFinalQuery()) {
                return true;
            }
            if (isPadding()) {
                return true;
            }
        }
        return false;
    }

    StreamKind kind() {
        return kind;
    }

    long count() {
        return count;
    }

    /** Returns whether the silence that ended {@link #run} cannot be a pause, however short it was. */
    boolean hasCertainlyEnded() {
        return isPadding() || (kind == StreamKind.IMAGE && endsWithEoi);
    }

    private void accept(Result read) {
        Bytes data = read.data();
        if (count == 0 && kind == StreamKind.PLOT) {
            kind = Pictures.detect(data).filter(PictureFormat::isImage).isPresent() ? StreamKind.IMAGE : kind;
        }
        boolean isAllPadding = IntStream.range(0, data.length()).allMatch(index -> data.at(index) == 0xFF);
        padding = isAllPadding ? padding + data.length() : 0;
        paddingReads = isAllPadding ? paddingReads + 1 : 0;
        count += data.length();
        endsWithEoi = read.status().has(StatusBit.END);
        Bytes both = tail.concat(data);
        tail = both.slice(Math.max(0, both.length() - TAIL_LENGTH), both.length());
    }

    private boolean isPadding() {
        return kind != StreamKind.IMAGE && (padding >= MIN_PADDING || paddingReads >= MIN_PADDING_READS);
    }

    /** Answers the query at which a plot has stopped, and returns whether there was one. */
    private boolean answerFinalQuery() throws GpibException {
        Matcher query = FINAL_QUERY.matcher(tail.toLatin1());
        tail = Bytes.EMPTY;
        if (kind != StreamKind.PLOT || !query.find()) {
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
