package org.gpibworkbench.bridge.core.message;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.gpibworkbench.bridge.util.time.Stopwatch;

/**
 * A series of messages to one instrument within one job, one of whose replies is a stream: a plot, a print or an image,
 * which may come in many records with pauses between them.
 *
 * <p>A stop leaves the driver usable, so that the caller can still undo what it has changed. Cancelling a native
 * library's call would restart the driver, so writes are never cancelled, and reads only where that does no harm.
 */
public final class MessageSeries {
    private static final Timeout READ_SLICE = Timeout.T1S;
    private static final Timeout DISCARD_GAP = Timeout.T300MS;

    private final Board.Device device;
    private final Board readingBoard;
    private final boolean stopsEndlessTalker;
    private final Cancellation stop;
    private final MessageSettings settings;
    private final MessageExchange exchange;
    private final Consumer<Problem> warnings;
    private final BooleanSupplier isClosing;
    private final StreamMode mode;
    private PendingReply beforeStream = PendingReply.NONE;

    /**
     * Starts a series on a device that has these settings in force. It does not keep them.
     *
     * @param isClosing whether the bus is being closed, which leaves no time to read what is not wanted
     */
    public MessageSeries(
            Board.Device device,
            MessageSettings settings,
            PendingReplies store,
            Consumer<Problem> warnings,
            InterfaceProvider provider,
            BooleanSupplier isClosing) {
        this.device = new Board.Device(device.board().uncancellable(), device.handle(), device.resource());
        this.readingBoard = provider.restartsToCancel() ? this.device.board() : device.board();
        this.stopsEndlessTalker = provider.stopsEndlessTalker();
        this.stop = device.board().cancellation();
        this.settings = settings;
        this.exchange = new MessageExchange(this.device, settings, store);
        this.warnings = warnings;
        this.isClosing = isClosing;
        this.mode = new StreamMode(this.device, settings);
    }

    public Resource resource() {
        return device.resource();
    }

    /** Returns the token that the user's stop, or the closing of the bus, cancels. */
    public Cancellation stop() {
        return stop;
    }

    /** Sends a message that has no reply. */
    public void write(Bytes message) throws GpibException {
        mode.leave();
        Transfer written = exchange.run(MessageRequest.write(message), transfer -> {}, warnings);
        if (written.problem().isPresent()) {
            throw GpibException.failure(written.problem().get());
        }
    }

    /** Sends a query and returns its reply, or empty if none has come when the deadline is over. */
    public Optional<Bytes> query(Bytes message, Deadline deadline) throws GpibException {
        LateReplies late = discardLateReplies(message, deadline.cancellation());
        var clock = new Stopwatch();
        write(message);
        Transfer reply = readSlice(deadline);
        while (reply.ending() == Transfer.Ending.TIMEOUT && reply.isUnfinished() && !deadline.isOver()) {
            reply = reply.followedBy(readSlice(deadline));
        }
        exchange.rejectRestOfPicture(late, reply);
        if (reply.count() > 0 && exchange.pending().count() > 1) {
            exchange.remember(exchange.pending().settled().afterQuery(message));
        }
        if (reply.problem().isEmpty()) {
            reply = late.confirm(MessageRequest.read(), reply, clock.elapsed().minus(settings.pause()));
        }
        exchange.finish(reply, transfer -> {});
        if (reply.ending() == Transfer.Ending.FAILED) {
            throw GpibException.failure(reply.problem().orElseThrow());
        }
        return reply.isUnfinished() ? Optional.empty() : Optional.of(reply.data());
    }

    /**
     * Sends the message that asks for a stream. From now until {@link #noteStreamEnded}, the next query by any process
     * first discards what is left of the stream, even if this process is killed.
     */
    public void requestStream(Bytes message) throws GpibException {
        discardLateReplies(message, stop);
        beforeStream = exchange.pending().settled();
        mode.expect(stopsEndlessTalker ? StreamKind.PLOT : StreamKind.GUARDED_PLOT);
        exchange.remember(PendingReply.ofStream(mode.kind()));
        try {
            write(message);
        } catch (GpibException e) {
            if (e.problem().code().equals(Optional.of(ErrorCode.ENOL))) {
                exchange.remember(PendingReply.NONE);
            }
            throw e;
        }
    }

    /** Reads part of the stream, and may return early. A read that times out or is stopped returns what has arrived. */
    public Result readStream(int limit, Timeout timeout) throws GpibException {
        StreamKind before = mode.kind();
        // A read that goes on past EOI shows a plot's query only when it times out.
        Timeout wait = before == StreamKind.GUARDED_PLOT ? Collections.min(List.of(timeout, READ_SLICE)) : timeout;
        Result result = mode.read(readingBoard, limit, wait);
        if (mode.kind() != before) {
            exchange.remember(PendingReply.ofStream(mode.kind()));
        }
        return result;
    }

    /** Sends exactly these bytes, with EOI on the last, to an instrument that has paused its stream for them. */
    public void answerStream(Bytes answer) throws GpibException {
        mode.write(answer);
    }

    /** Records that the instrument has sent the whole stream. */
    public void noteStreamEnded() {
        exchange.remember(beforeStream);
    }

    /** Records that the stream has fallen silent. In case that is only a pause, the next query first looks for more. */
    public void noteStreamSilent() {
        exchange.remember(PendingReply.ofSilentStream(mode.kind()));
    }

    /** Reads and discards the stream until it pauses, for at most about this long. The next query discards the rest. */
    public void discardStream(Duration allowed) {
        var drain = new StreamDrain(mode);
        try {
            drain.run(DISCARD_GAP, DISCARD_GAP, unlessClosing(allowed));
        } catch (GpibException e) {
            log(e);
        }
        exchange.remember(drain.isPadding() ? beforeStream : PendingReply.ofStream(mode.kind()));
    }

    /** Discards the FF bytes after a stream, for at most about this long. If they are endless, the next message ends them. */
    public void discardPadding(Duration allowed) {
        try {
            new StreamDrain(mode).skipPadding(DISCARD_GAP, unlessClosing(allowed));
            noteStreamEnded();
        } catch (GpibException e) {
            log(e);
        }
    }

    private Deadline unlessClosing(Duration allowed) {
        return Deadline.after(isClosing.getAsBoolean() ? Duration.ZERO : allowed);
    }

    /** A failure to discard needs no report, because the stream stays on record and the next query will meet it again. */
    private void log(GpibException failure) {
        DiagnosticLog.event("The rest of a stream from %s could not be read: %s", resource(), failure.problem());
    }

    private LateReplies discardLateReplies(Bytes message, Cancellation cancellation) throws GpibException {
        mode.leave();
        PendingReply pending = exchange.pending();
        // Whoever asks for a new picture need not be told about the rest of one that was known to be unfinished.
        Consumer<Problem> told = pending.stream().isPresent() && pending.exists() ? discarded -> {} : warnings;
        var late = new LateReplies(device, settings, transfer -> {}, told).stoppedBy(cancellation);
        exchange.remember(exchange.checksForLateReplies() ? late.discard(pending, message) : pending.settled());
        Problems.throwIfCancelled(cancellation);
        return late;
    }

    private Transfer readSlice(Deadline deadline) {
        Timeout slice = Collections.min(List.of(READ_SLICE, Timeout.covering(deadline.remaining())));
        return new ReplyReader(device, settings, MessageRequest.read()).read(slice);
    }

    /** What is done in a series. */
    public interface Work<T> {
        T run(MessageSeries instrument) throws GpibException;
    }
}
