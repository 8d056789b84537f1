package org.gpibworkbench.bridge.core.message;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.core.message.Transfer.Ending;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Keeps the late reply to an earlier query from being taken for the answer to the current one.
 *
 * <p>An IEEE 488.2 instrument discards an unread reply when the next message arrives. An older one queues it, and from
 * then on answers one query late. Reading is the only harmless way to find out, because Device Clear resets some of
 * them. A read that finds nothing costs time and puts an entry in a modern instrument's error queue, so the reads here
 * are few and short.
 */
final class LateReplies {
    /** A reply that is already waiting begins within this time, on every kind of adapter. */
    private static final Duration QUEUED_REPLY_TIMEOUT = Duration.ofMillis(300);

    /** How long after its timeout a reply is waited for, if the instrument seems to be older than IEEE 488.2. */
    private static final Duration GRACE_PERIOD = Duration.ofSeconds(3);

    /** A query that is still unanswered this long after its timeout is taken to have been ignored. */
    private static final Duration MAX_PENDING_AGE = Duration.ofSeconds(30);

    /**
     * How long to wait for a second reply behind an answer. An answer that arrives within this time is accepted without
     * that check.
     */
    private static final Timeout CONFIRM_TIMEOUT = Timeout.T100MS;

    /** A picture has ended after a gap this long, which is longer than the pauses in a plot. */
    private static final Timeout STREAM_GAP = Timeout.T3S;

    private static final Duration MAX_STREAM_TIME = Duration.ofSeconds(60);

    /** How long after a picture has ended at a silence it is worth waiting for it to resume. */
    private static final Duration RESUME_PERIOD = Duration.ofSeconds(5);

    private static final Pattern PICTURE_DATA = Pattern.compile(
            "(?i)(^|[;\\s\\x03])(P[ADUR][-+\\d .]+,|(PU|PD|SP\\d|LT\\d?);|LB[^\\x03]*\\x03)|\\e\\*b\\d+[WV]");
    private static final Pattern PICTURE_START = Pattern.compile("(?i)\\b(IN|DF);|\\e\\*r\\d*A");

    private static final int MAX_QUOTED_BYTES = 200;

    private final Board.Device device;
    private final MessageSettings settings;
    private final Consumer<Transfer> observer;
    private final Consumer<Problem> warnings;
    private Cancellation cancellation;
    private int stillExpected;
    private Optional<StreamKind> recentStream = Optional.empty();

    LateReplies(
            Board.Device device, MessageSettings settings, Consumer<Transfer> observer, Consumer<Problem> warnings) {
        this.device = device;
        this.settings = settings;
        this.observer = observer;
        this.warnings = warnings;
        this.cancellation = device.board().cancellation();
    }

    /** Obeys this token between reads, for a device whose own calls cannot be cancelled. */
    LateReplies stoppedBy(Cancellation token) {
        cancellation = token;
        return this;
    }

    /**
     * Reads and reports the pending replies, just before a query is sent.
     *
     * @return the replies that did not come and may still do so
     * @throws GpibException if this is cancelled, or if the instrument does not stop sending
     */
    PendingReply discard(PendingReply pending, Bytes nextQuery) throws GpibException {
        PendingReply left = pending.stream().isPresent() ? discardStream(pending) : pending;
        while (left.exists() && (discardOne(timeoutFor(left, nextQuery)) || left.begun())) {
            left = left.afterReply();
        }
        left = left.age().compareTo(MAX_PENDING_AGE) < 0 ? left : left.settled();
        stillExpected = left.count();
        return left;
    }

    /**
     * Returns the true answer to the query. If late replies were expected and did not come in time, the first reply may
     * be one of them, with the answer close behind it.
     *
     * @param latency the time from the start of the write to the end of the first reply
     */
    Transfer confirm(MessageRequest query, Transfer first, Duration latency) {
        if (latency.compareTo(CONFIRM_TIMEOUT.duration().orElseThrow()) < 0) {
            return first;
        }
        Transfer answer = first;
        for (int skipped = 0; skipped < stillExpected; skipped++) {
            if (answer.ending() == Ending.COUNT) {
                return warnPossiblyLate(answer);
            }
            Transfer next = new ReplyReader(device, settings, MessageRequest.read()).read(CONFIRM_TIMEOUT);
            if (next.count() == 0) {
                return warnPossiblyLate(answer);
            }
            report(answer);
            if (query.sink().isPresent() || next.problem().isPresent()) {
                return next.failedWith(new Problem(
                        device.resource() + " sent the late reply to an earlier query in place of the answer.",
                        "The answer followed it, but could not be kept.",
                        "Send the query again."));
            }
            answer = next;
        }
        return answer;
    }

    /** Returns the kind of picture that {@link #discard} waited for, if this reply is more of it and not a new one. */
    Optional<StreamKind> streamResumedBy(Bytes reply) {
        return recentStream.filter(kind -> {
            String start =
                    reply.slice(0, Math.min(reply.length(), MAX_QUOTED_BYTES)).toLatin1();
            return PICTURE_DATA.matcher(start).find()
                    && !PICTURE_START.matcher(start).find();
        });
    }

    /** Continues from the {@link #discard} of another instance, which left this many replies still expected. */
    LateReplies expecting(int count) {
        stillExpected = count;
        return this;
    }

    private Transfer warnPossiblyLate(Transfer answer) {
        warnings.accept(new Problem(
                "This reply from " + device.resource() + " could be the late reply to an earlier query.",
                "That query was not answered, and the instrument is not known to follow IEEE 488.2, which would rule this out.",
                "If the reply does not fit the query, later replies will be one behind too. Send Device Clear, which"
                        + " resets some older instruments, and ask again."));
        return answer;
    }

    /**
     * Returns how long to wait for a late reply. A long wait is worthwhile only if the query seems to be slow rather
     * than misspelt, or if the instrument seems to be older than IEEE 488.2.
     */
    private Timeout timeoutFor(PendingReply pending, Bytes nextQuery) {
        Duration timeout = settings.timeout().duration().orElse(MAX_PENDING_AGE);
        Duration allowed;
        if (pending.begun() || pending.age().compareTo(MAX_PENDING_AGE) > 0) {
            allowed = Duration.ZERO;
        } else if (pending.query() == MessageSyntax.fingerprint(nextQuery)) {
            allowed = timeout;
        } else if (pending.scpi() || MessageSyntax.isScpiQuery(nextQuery)) {
            allowed = Duration.ZERO;
        } else {
            allowed = GRACE_PERIOD.minus(pending.age());
        }
        return Timeout.covering(
                Collections.min(List.of(timeout, Collections.max(List.of(QUEUED_REPLY_TIMEOUT, allowed)))));
    }

    /** Reads the rest of a picture that a screen capture has left, and returns the record with nothing pending. */
    private PendingReply discardStream(PendingReply pending) throws GpibException {
        var mode = new StreamMode(device, settings);
        mode.expect(pending.stream().orElseThrow());
        var drain = new StreamDrain(mode);
        boolean isRecent = pending.age().compareTo(pending.exists() ? MAX_PENDING_AGE : RESUME_PERIOD) < 0;
        Timeout firstWait = isRecent ? STREAM_GAP : Timeout.covering(QUEUED_REPLY_TIMEOUT);
        boolean hasEnded = drain.run(firstWait, STREAM_GAP, new Deadline(MAX_STREAM_TIME, cancellation));
        Problems.throwIfCancelled(cancellation);
        mode.leave();
        recentStream = Optional.of(mode.kind()).filter(kind -> pending.age().compareTo(MAX_STREAM_TIME) < 0);
        if (!hasEnded) {
            throw GpibException.failure(new Problem(
                    "The query was not sent, because " + device.resource() + " is still sending a picture.",
                    "A screen capture ended before the picture did, and the rest would have been taken for the answer.",
                    "Try again, or send Device Clear, which resets some older instruments.",
                    ErrorCode.EABO));
        } else if (drain.count() > 0) {
            warnings.accept(
                    new Problem(
                            "The rest of a picture from " + device.resource() + " was discarded.",
                            "A screen capture had left " + drain.count() + " bytes unread.",
                            pending.exists()
                                    ? "Capture the screen again if you need the whole picture."
                                    : "That capture ended during a pause, so its picture is cut short. Capture it again with a longer silence."));
        }
        return pending.settled();
    }

    /** Returns whether there was a reply. A long one is read to its end, however short the wait for it was. */
    private boolean discardOne(Timeout wait) throws GpibException {
        Transfer late = readRest(wait);
        var deadline = new Deadline(settings.timeout(), cancellation);
        Transfer piece = late;
        while (mayContinue(piece) && !deadline.isOver()) {
            piece = readRest(Timeout.covering(QUEUED_REPLY_TIMEOUT));
            late = late.followedBy(piece);
        }
        if (late.count() > 0) {
            report(late);
        }
        Problems.throwIfCancelled(deadline.cancellation());
        if (mayContinue(piece)) {
            throw GpibException.failure(new Problem(
                    "The query was not sent, because " + device.resource() + " is still sending an earlier reply.",
                    "The rest of that reply would have been taken for the answer.",
                    "Try again, or send Device Clear, which resets some older instruments. If it sends continuously, set"
                            + " its read-termination, or set its late-reply-check to off.",
                    ErrorCode.EABO));
        }
        return late.count() > 0;
    }

    /**
     * Returns whether more of the reply may follow. If the settings limit the byte count, further lines are not
     * awaited, because that limit is how users read from an instrument that sends continuously.
     */
    private boolean mayContinue(Transfer piece) {
        return piece.count() > 0
                && (piece.isUnfinished()
                        || (piece.timedOutAfterLines() && settings.count().isEmpty()));
    }

    private Transfer readRest(Timeout timeout) {
        MessageSettings whole =
                settings.with(settings.timeout(), settings.termination(), settings.eos(), OptionalInt.empty());
        return new ReplyReader(device, whole, MessageRequest.read()).read(timeout);
    }

    private void report(Transfer late) {
        observer.accept(late.asLate());
        Bytes quoted = late.data().slice(0, Math.min(late.data().length(), MAX_QUOTED_BYTES));
        warnings.accept(new Problem(
                "A late reply from " + device.resource() + " was discarded.",
                "In answer to an earlier query, the instrument sent \"" + Escapes.format(quoted) + "\""
                        + (quoted.length() < late.count() ? " (" + late.count() + " bytes in all)." : "."),
                "If that query timed out, allow this instrument more time."));
    }
}
