package org.gpibworkbench.bridge.core.message;

import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.core.message.Transfer.Direction;
import org.gpibworkbench.bridge.core.message.Transfer.Ending;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Stopwatch;

/** Runs one request on an open device, and keeps track of the replies that the instrument has yet to send. */
public final class MessageExchange {
    private static final int MANY_LINES = 20;
    private static final int LONG_REPLY = 4096;

    private final Board board;
    private final Board.Device device;
    private final MessageSettings settings;
    private final PendingReplies store;
    private PendingReply pending;

    public MessageExchange(Board.Device device, MessageSettings settings, PendingReplies store) {
        this.board = device.board();
        this.device = device;
        this.settings = settings;
        this.store = store;
        this.pending = store.get(device.resource().address());
    }

    /**
     * Runs a request and returns its last transfer. A failed write is neither retried nor followed by the read.
     *
     * @param warnings is notified of each late reply that is discarded, and of any answer that may be a late reply
     * @throws GpibException if a query was not sent because an earlier reply could not be removed, or if the rest of a
     *     picture came in place of the answer
     */
    public Transfer run(MessageRequest request, Consumer<Transfer> observer, Consumer<Problem> warnings)
            throws GpibException {
        if (request.message().isEmpty()) {
            return finish(read(request), observer);
        }
        Bytes message = settings.termination().end(request.message().get());
        var late = new LateReplies(device, settings, observer, warnings);
        if (request.reads()) {
            remember(checksForLateReplies() ? late.discard(pending, message) : pending.settled());
        }
        var clock = new Stopwatch();
        Transfer written = send(message, request.reads() || MessageSyntax.isQuery(message));
        observer.accept(written);
        if (written.problem().isEmpty() && !settings.pause().isZero()) {
            board.cancellation().pause(settings.pause());
        }
        if (!request.reads() || written.problem().isPresent()) {
            return written;
        }
        Transfer reply = read(request);
        rejectRestOfPicture(late, reply);
        if (reply.count() > 0 && pending.count() > 1) {
            // Stop expecting the earlier replies. This waits until the instrument has sent something, because until
            // then they may still come.
            remember(pending.settled().afterQuery(message));
        }
        if (MessageSyntax.isIdentityQuery(message)
                && reply.ending() != Ending.COUNT
                && request.sink().isEmpty()) {
            identify(reply, message);
        }
        if (reply.problem().isEmpty() && checksForLateReplies()) {
            reply = late.confirm(request, reply, clock.elapsed().minus(settings.pause()));
        }
        return finish(reply, observer);
    }

    /** Throws if a picture has resumed in place of the answer, and leaves the rest of it for the next query to discard. */
    void rejectRestOfPicture(LateReplies late, Transfer reply) throws GpibException {
        Optional<StreamKind> resumed = late.streamResumedBy(reply.data());
        if (resumed.isPresent()) {
            remember(PendingReply.ofStream(resumed.get()));
            throw GpibException.failure(new Problem(
                    device.resource() + " sent the rest of a picture in place of the answer, and it was discarded.",
                    "A screen capture had ended during a pause, so its picture is cut short.",
                    "Send the query again. To get the whole picture, capture it again with a longer silence.",
                    ErrorCode.EABO));
        }
    }

    PendingReply pending() {
        return pending;
    }

    boolean checksForLateReplies() {
        return switch (settings.lateReplyCheck()) {
            case AUTO -> !pending.ieee4882();
            case ON -> true;
            case OFF -> false;
        };
    }

    /** A query is recorded before it is sent, so that the next process knows of it even if this one is killed. */
    private Transfer send(Bytes message, boolean isQuery) {
        PendingReply before = pending;
        if (isQuery && checksForLateReplies()) {
            remember(pending.afterQuery(message));
        }
        Transfer written = write(message);
        if (written.problem().flatMap(Problem::code).equals(Optional.of(ErrorCode.ENOL))) {
            // The instrument is off or gone, and another may take its address.
            remember(before.withIeee4882(false));
        }
        return written;
    }

    void identify(Transfer reply, Bytes query) {
        // An instrument that is known already need not have its identity parsed again.
        boolean known = reply.problem().isEmpty()
                && MessageSyntax.hasIeee4882IdentityForm(reply.data())
                && (pending.ieee4882()
                        || Identification.ofReply("*IDN?", reply.data())
                                .identity()
                                .isPresent());
        remember((pending.exists() || known ? pending : pending.afterQuery(query)).withIeee4882(known));
    }

    private Transfer read(MessageRequest request) {
        // An IEEE 488.2 instrument always ends its replies with EOI, so dividing its read would only add calls.
        MessageRequest reading = pending.ieee4882() ? request.undivided() : request;
        Transfer reply = new ReplyReader(device, settings, reading).read(settings.timeout());
        if (reply.ending() != Ending.TIMEOUT
                || !mayBeEndless(reply.data())
                || settings.count().isPresent()
                || settings.silence() != Timeout.NONE) {
            return reply;
        }
        // Check whether the reply is still arriving, because the advice for a reply that has stopped would truncate it.
        Transfer more = new ReplyReader(device, settings, MessageRequest.read()).read(Timeout.T100MS);
        if (more.ending() == Ending.EOI) {
            return reply.followedBy(more);
        }
        return more.count() > 0 ? reply.stillArriving(more) : reply;
    }

    /** A short reply is not read further, because that makes a meter that measures when addressed take another reading. */
    private static boolean mayBeEndless(Bytes data) {
        return data.length() >= LONG_REPLY || data.toLatin1().lines().count() >= MANY_LINES;
    }

    Transfer finish(Transfer reply, Consumer<Transfer> observer) {
        if (!reply.isUnfinished() && !reply.timedOutAfterLines()) {
            remember(pending.afterReply());
        } else if (checksForLateReplies()) {
            remember(pending.afterUnfinishedRead(reply.count() > 0));
        }
        observer.accept(reply);
        return reply;
    }

    void remember(PendingReply state) {
        if (!state.equals(pending)) {
            pending = state;
            store.put(device.resource().address(), state);
        }
    }

    private Transfer write(Bytes data) {
        var clock = new Stopwatch();
        Result result = board.call(Call.ibwrt(device.handle(), data));
        return new Transfer(
                Direction.WRITE,
                clock.start(),
                clock.elapsed(),
                data,
                result.failedWith(ErrorCode.EDVR) ? 0 : result.count(),
                result.status(),
                result.failed() ? Ending.ofFailure(result) : settings.eoi() ? Ending.EOI : Ending.COUNT,
                result.failed() ? Optional.of(Problems.writeFailed(device.resource(), result)) : Optional.empty());
    }
}
