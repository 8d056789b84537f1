package org.gpibworkbench.bridge.tool.screen;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.format.drawing.EndOfPicture;
import org.gpibworkbench.bridge.format.hpgl.PlotterQuery;
import org.gpibworkbench.bridge.format.picture.Picture;
import org.gpibworkbench.bridge.format.picture.Pictures;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Durations;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.gpibworkbench.bridge.util.time.Stopwatch;

/**
 * Reads one picture until it ends, and answers its queries as a plotter would. An instance is used once.
 *
 * <p>Only the data can say where a picture ends. A block or an image file has a length or a last chunk. A plot has
 * neither: some instruments send EOI after every record and others never, and many put the pen away in mid-plot. So a
 * plot or a print ends at a silence, or at a run of FF bytes.
 *
 * <p>Some adapters lose a byte when a read times out while the instrument is sending. Each read therefore has a long
 * timeout, and asks for no more bytes than should arrive in a fraction of it. A silent instrument may start at any
 * moment, so it is asked for one byte.
 */
public final class ScreenReceiver {
    private static final int MIN_READ = 256;
    private static final int MAX_READ = 1 << 20;
    /** Reads grow while they take less than this, and shrink when they take more than twice as long. */
    private static final Duration QUICK_READ = Duration.ofMillis(200);
    /** The timeout while a query is likely, since one that has no EOI is seen only when the read ends. */
    private static final Duration SHORT_TIMEOUT = Duration.ofSeconds(1);

    private static final Duration LONG_TIMEOUT = Duration.ofSeconds(3);
    /** How long to wait for a terminator after a picture whose last byte had no EOI. */
    private static final Duration TERMINATOR_TIMEOUT = Duration.ofMillis(300);

    private static final Duration MIN_PREVIEW_INTERVAL = Duration.ofMillis(200);
    /** A plot that is shorter than this is drawn after every read, so that all of it shows when the instrument pauses. */
    private static final int MAX_CHEAP_PREVIEW = 8192;
    /** Data that is longer than this and still draws nothing is no preamble. */
    private static final int MAX_PREAMBLE = 4096;

    /** How much is read after the end of a block before the instrument is taken to be sending without end. */
    private static final int MAX_EXCESS = 1 << 16;

    private static final int MAX_DECODINGS = 8;
    private static final int MAX_QUOTED_BYTES = 80;

    private final ScreenSource source;
    private final ScreenTiming timing;
    private final ScreenObserver observer;
    private final Cancellation stop;
    private final PictureBuffer buffer = new PictureBuffer();
    private Bytes prefix = Bytes.EMPTY;
    private Optional<PlotterQuery> paperSize = Optional.empty();
    private Optional<PlotterQuery> unanswered = Optional.empty();
    private Deadline nextDrawing = Deadline.after(Duration.ZERO);
    private boolean isPreviewStale;
    private int decodings;
    private int readSize = MIN_READ;

    /**
     * Prepares to read from a source.
     *
     * @param stop cancel it to stop and keep what has come. The read in progress ends first, unless the source obeys
     *     the same token
     */
    public ScreenReceiver(ScreenSource source, ScreenTiming timing, ScreenObserver observer, Cancellation stop) {
        this.source = source;
        this.timing = timing;
        this.observer = observer;
        this.stop = stop;
    }

    /** Puts instructions in front of the plot, for an instrument that leaves out its own set-up. */
    ScreenReceiver withPrefix(Bytes instructions) {
        prefix = instructions;
        return this;
    }

    /** Blocks until the picture has ended. A failure is in the result, with whatever arrived before it. */
    public ScreenResult receive() {
        try {
            ScreenEnding ending = readToEnd();
            return result(ending, problemAt(ending));
        } catch (GpibException e) {
            return stop.isCancelled()
                    ? result(ScreenEnding.STOPPED, problemAt(ScreenEnding.STOPPED))
                    : result(ScreenEnding.FAILED, Optional.of(e.problem()));
        }
    }

    private ScreenEnding readToEnd() throws GpibException {
        var quiet = new Stopwatch();
        var running = new Stopwatch();
        boolean isSending = false;
        while (!stop.isCancelled()) {
            if (timing.waitsForEver() && !hasBegun()) {
                running = new Stopwatch();
            }
            int limit = isSending ? readSize : 1;
            ScreenSource.Piece piece = read(limit, timeoutAfter(quiet.elapsed()));
            boolean hasPaused = !piece.hasEoi() && piece.data().length() < limit;
            // The longest gaps follow the preamble, while the instrument prepares the picture.
            isSending = !hasPaused && (hasBegun() || !piece.hasEoi());
            if (!piece.data().isEmpty()) {
                quiet = new Stopwatch();
                unanswered = Optional.empty();
            }
            if (buffer.isPadded()) {
                return ScreenEnding.PADDING;
            } else if (buffer.end() == EndOfPicture.CERTAIN ? piece.hasEoi() || hasPaused : endsAtEoi(piece)) {
                return ScreenEnding.COMPLETE;
            } else if (isAwaitingAnswer(piece, hasPaused)) {
                answerQueries();
                quiet = new Stopwatch();
            } else if (piece.data().isEmpty() && !stop.isCancelled() && isSilenceOver(quiet.elapsed())) {
                return ScreenEnding.SILENCE;
            }
            if (buffer.excess() > MAX_EXCESS) {
                return ScreenEnding.FAILED;
            } else if (running.elapsed().compareTo(timing.total().plus(timing.start())) > 0) {
                throw GpibException.failure(new Problem(
                        "The picture had not ended after " + Durations.label(timing.total()) + ".",
                        "The instrument is still sending.",
                        "Check that it is set to send one picture, and not a series of readings."));
            }
            showPreview(piece.data().isEmpty());
        }
        return buffer.end() == EndOfPicture.CERTAIN ? ScreenEnding.COMPLETE : ScreenEnding.STOPPED;
    }

    private ScreenSource.Piece read(int limit, Timeout timeout) throws GpibException {
        var clock = new Stopwatch();
        ScreenSource.Piece piece;
        try {
            piece = source.read(limit, timeout);
        } catch (GpibException e) {
            accept(Bytes.wrap(e.received()));
            throw e;
        }
        if (piece.data().length() == readSize && clock.elapsed().compareTo(QUICK_READ) < 0) {
            readSize = Math.min(2 * readSize, MAX_READ);
        } else if (clock.elapsed().compareTo(QUICK_READ.multipliedBy(2)) > 0) {
            readSize = Math.max(readSize / 2, MIN_READ);
        }
        accept(piece.data());
        return piece;
    }

    private void accept(Bytes data) throws GpibException {
        if (!data.isEmpty()) {
            buffer.accept(data);
            isPreviewStale = true;
            observer.progress(buffer.count(), buffer.announced());
        }
    }

    private boolean hasBegun() {
        return buffer.hasBegun() || buffer.count() > MAX_PREAMBLE;
    }

    /** Returns the gap that would end the picture now. */
    private Duration allowedGap() {
        return switch (buffer.end()) {
            case CERTAIN -> TERMINATOR_TIMEOUT;
            case LIKELY -> timing.pause();
            case NOT_SEEN -> buffer.isUnfinished() ? timing.start() : timing.silence();
        };
    }

    private boolean isSilenceOver(Duration quiet) {
        // A driver's timeout may expire a little early, which is no reason for another read.
        return (hasBegun() || !timing.waitsForEver())
                && quiet.plus(quiet.dividedBy(10)).compareTo(allowedGap()) >= 0;
    }

    private Timeout timeoutAfter(Duration quiet) {
        boolean expectsQuery = !hasBegun() || !buffer.queries().isEmpty();
        Duration longest = expectsQuery ? SHORT_TIMEOUT : LONG_TIMEOUT;
        Duration left = allowedGap().minus(quiet);
        boolean isWaitOver = left.isNegative() || left.isZero();
        return Timeout.covering(isWaitOver ? SHORT_TIMEOUT : Collections.min(List.of(left, longest)));
    }

    /** EOI ends an indefinite-length block, and an image file that is whole. It says nothing about a plot or a print. */
    private boolean endsAtEoi(ScreenSource.Piece piece) {
        if (!piece.hasEoi() || buffer.announced().isPresent()) {
            return false;
        } else if (buffer.isBlock() && !buffer.isImage()) {
            return true;
        }
        // Only decoding shows whether a file is whole. One that has EOI after every record ends at a silence instead.
        return buffer.isImage() && ++decodings <= MAX_DECODINGS && isWholeImage();
    }

    private boolean isWholeImage() {
        try {
            return !Pictures.read(buffer.bytes()).isIncomplete();
        } catch (GpibException cutShort) {
            return false;
        }
    }

    private boolean isAwaitingAnswer(ScreenSource.Piece piece, boolean hasPaused) {
        PlotQueries queries = buffer.queries();
        return !buffer.isBlock()
                && ((queries.endsData() && (piece.hasEoi() || hasPaused || stop.isCancelled()))
                        || (!queries.isEmpty() && piece.data().isEmpty()));
    }

    private void answerQueries() throws GpibException {
        for (PlotterQuery query : buffer.queries().take()) {
            if (!source.answer(query.reply())) {
                unanswered = Optional.of(query);
            } else if (query.isAnsweredWithDefaultPaper()) {
                paperSize = Optional.of(query);
            }
        }
    }

    /** Previews of a large picture take at most a fifth of the time, so that they do not hold up its transfer. */
    private void showPreview(boolean isIdle) {
        boolean isCheap = buffer.count() < MAX_CHEAP_PREVIEW && !buffer.isImage();
        if (isPreviewStale && observer.wantsPreviews() && (isIdle || isCheap || nextDrawing.isOver())) {
            var clock = new Stopwatch();
            Optional<Picture> preview = buffer.preview();
            preview.ifPresent(observer::preview);
            isPreviewStale = false;
            Duration interval = preview.isPresent() ? MIN_PREVIEW_INTERVAL : Duration.ZERO;
            nextDrawing = Deadline.after(interval.plus(clock.elapsed().multipliedBy(4)));
        }
    }

    private Optional<Problem> problemAt(ScreenEnding ending) {
        long announced = buffer.announced().orElse(0);
        if (ending == ScreenEnding.STOPPED) {
            return Optional.of(new Problem(
                    "The capture was stopped before the picture "
                            + (buffer.count() == 0 ? "began." : "was known to have ended."),
                    "",
                    "Capture it again to get the whole picture."));
        } else if (unanswered.isPresent() && buffer.end() == EndOfPicture.NOT_SEEN) {
            return Optional.of(stalledAt(unanswered.get()));
        } else if (buffer.count() < announced) {
            return Optional.of(new Problem(
                    "The picture is cut short.",
                    "The instrument announced " + announced + " bytes, and stopped after " + buffer.count() + ".",
                    "Capture it again. If the instrument is slow, allow it more time."));
        } else if (buffer.excess() > 0) {
            return Optional.of(new Problem(
                    "The picture may be cut short.",
                    "The instrument announced " + announced + " bytes, and sent " + buffer.excess() + " more.",
                    "Capture it again, or set the instrument to another format."));
        } else if (buffer.count() == 0) {
            return Optional.of(new Problem(
                    "The instrument sent no picture.",
                    buffer.isBlock()
                            ? "Its reply is an empty block."
                            : "Nothing came in " + Durations.label(timing.start()) + ".",
                    "Check that the commands suit this instrument, and look for an error on its screen. If it is slow,"
                            + " allow it more time."));
        }
        return Optional.empty();
    }

    private Problem stalledAt(PlotterQuery query) {
        String what = "The plot stopped at a query, " + query.instruction() + ", that could not be answered.";
        return source.canAnswer()
                ? new Problem(
                        what,
                        "The instrument did not fetch the answer.",
                        "Check that no other device has the plotter's address, or ask for the plot with a recipe.")
                : new Problem(
                        what,
                        "Nothing can be sent to a talk-only instrument.",
                        "Set the instrument to plot to an address, or ask for the plot with a recipe.");
    }

    private ScreenResult result(ScreenEnding ending, Optional<Problem> problem) {
        Bytes raw = buffer.isPlot() ? setUp().concat(buffer.bytes()) : buffer.bytes();
        try {
            // The picture is drawn from the bytes that are saved, so that it is the same when they are opened later.
            return new ScreenResult(Optional.of(Pictures.read(raw)), raw, ending, problem, List.of());
        } catch (GpibException e) {
            return new ScreenResult(
                    Optional.empty(), raw, ending, problem.or(() -> Optional.of(quoting(e.problem(), raw))), List.of());
        }
    }

    /** An instrument scales its plot to the answer to OP, which the plot does not record unless it set that size itself. */
    private Bytes setUp() {
        return paperSize
                .map(query -> Bytes.latin1("IP" + query.answer() + ";"))
                .orElse(Bytes.EMPTY)
                .concat(prefix);
    }

    private Problem quoting(Problem problem, Bytes raw) {
        if (buffer.isImage()) {
            return problem;
        }
        String start = Escapes.format(raw.slice(0, Math.min(raw.length(), MAX_QUOTED_BYTES)));
        String verb = raw.length() > MAX_QUOTED_BYTES ? " It starts with \"" : " The instrument sent \"";
        return new Problem(problem.what(), problem.why() + verb + start + "\".", problem.remedy());
    }
}
