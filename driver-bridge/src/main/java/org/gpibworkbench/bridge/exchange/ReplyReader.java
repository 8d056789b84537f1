package org.gpibworkbench.bridge.exchange;

import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.config.FileFailure;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.exchange.Transfer.Direction;
import org.gpibworkbench.bridge.exchange.Transfer.Ending;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.reply.BlockScanner;

/** Reads one reply from an open device, in pieces, so that it can stream and so that cancelling loses one piece at most. */
final class ReplyReader {
    private static final int PIECE = 64 << 10;

    /** How long to wait for bytes that may well not exist, such as a terminator after a block. */
    private static final Timeout GLANCE = Timeout.T300MS;

    private final Board board;
    private final Board.Device device;
    private final MessageSettings settings;
    private final Request request;
    private final Stopwatch clock = new Stopwatch();
    private final Collector reply = new Collector();
    private final BlockScanner blocks = new BlockScanner(BlockScanner.Listener.NONE);
    private long count;
    private Timeout timeoutInForce;
    private boolean eosInForce;

    /** The device must have been opened with these settings, and is left with them. */
    ReplyReader(Board.Device device, MessageSettings settings, Request request) {
        this.board = device.board();
        this.device = device;
        this.settings = settings;
        this.request = request;
        this.timeoutInForce = settings.timeout();
        this.eosInForce = hasEos();
    }

    Transfer read(Timeout timeout) {
        try {
            return readPieces(timeout);
        } catch (IOException e) {
            return ended(
                    Result.failure(ErrorCode.EFSO, ""),
                    Ending.FAILED,
                    Optional.of(new Problem(
                            "The reply could not be saved.",
                            FileFailure.reason(e),
                            ErrorCode.EFSO.remedy(),
                            ErrorCode.EFSO)));
        } finally {
            use(settings.timeout(), hasEos());
        }
    }

    private Transfer readPieces(Timeout timeout) throws IOException {
        long wanted = settings.count().isPresent() ? settings.count().getAsInt() : Long.MAX_VALUE;
        var deadline = new Deadline(timeout, board.cancellation());
        // The result that ends the reply if nothing more comes.
        Result mayHaveEnded = null;
        while (true) {
            boolean inBlock = blocks.isUnfinished() || blocks.isOpenEnded();
            boolean awaitsSilence = endsOnSilence() && count > 0 && !blocks.isUnfinished();
            use(mayHaveEnded != null ? GLANCE : awaitsSilence ? settings.silence() : timeout, hasEos() && !inBlock);
            long limit = Math.min(
                    wanted - count,
                    hasEos() && inBlock ? blocks.needed().orElse(blocks.isOpenEnded() ? PIECE : 1) : PIECE);
            // A driver times a whole call, so the wait for the reply to begin needs a call of its own.
            boolean firstByte = endsOnSilence() && count == 0;
            Result result = board.call(Call.ibrd(device.handle(), firstByte ? 1 : (int) Math.min(PIECE, limit)));
            Bytes piece = result.data();
            keep(piece);
            boolean timedOut = result.status().has(StatusBit.TIMO);
            boolean atEos = eosInForce && !piece.isEmpty() && settings.eos().endsRead(piece.at(piece.length() - 1));
            boolean end = result.status().has(StatusBit.END);

            if (timedOut && piece.isEmpty() && mayHaveEnded != null) {
                return ended(mayHaveEnded, blocks.endsWithBlock() ? Ending.BLOCK : Ending.EOS, Optional.empty());
            } else if (timedOut && blocks.endsWithBlock()) {
                // Neither EOI nor a terminator has to follow a block.
                return ended(Result.success(), Ending.BLOCK, Optional.empty());
            } else if (timedOut && awaitsSilence && piece.isEmpty()) {
                return ended(Result.success(), Ending.SILENCE, Optional.empty());
            } else if (result.failed()
                    && !(timedOut && endsOnSilence() && !piece.isEmpty())
                    && !(timedOut && mayHaveEnded != null && (blocks.isUnfinished() || blocks.isOpenEnded()))) {
                return failed(result, timeout);
            } else if (end && !(atEos && (blocks.isUnfinished() || blocks.isOpenEnded() || blocks.endsWithBlock()))) {
                return ended(result, atEos ? Ending.EOS : Ending.EOI, Optional.empty());
            } else if (count >= wanted) {
                return ended(result, Ending.COUNT, Optional.empty());
            }
            // The driver does not say whether EOI came with an EOS byte, so what only looks like a block may be over.
            boolean doubtful = atEos && (blocks.isOpenEnded() || blocks.couldBeText());
            mayHaveEnded = doubtful || (hasEos() && blocks.endsWithBlock()) ? result : null;
            if (firstByte) {
                // The gap that ends the reply does not count against the timeout.
                Duration gaps = settings.silence().duration().orElseThrow().multipliedBy(2);
                deadline = new Deadline(
                        new Deadline(settings.timeout(), board.cancellation())
                                .remaining()
                                .plus(gaps),
                        board.cancellation());
            } else if (blocks.isUnfinished() && !piece.isEmpty()) {
                // A block has an end, so it may take as long as it keeps coming.
                deadline = new Deadline(timeout, board.cancellation());
            }
            if (deadline.isCancelled() || (deadline.isOver() && mayHaveEnded == null)) {
                return failed(deadline.isCancelled() ? Result.cancelled() : Result.timedOut(), timeout);
            } else if (request.sink().isEmpty() && count >= Call.MAX_TRANSFER) {
                return ended(
                        result.with(StatusBit.ERR, true),
                        Ending.FAILED,
                        Optional.of(new Problem(
                                "The reply is too long.",
                                "A reply in memory may be 256 MB at most.",
                                "Stream it to a file with gpibctl's --output.",
                                ErrorCode.EABO)));
            }
        }
    }

    private void keep(Bytes piece) throws IOException {
        count += piece.length();
        blocks.accept(piece);
        if (request.sink().isPresent()) {
            piece.writeTo(request.sink().get());
        } else {
            reply.add(piece, blocks.announced());
        }
        request.progress().update(count, blocks.announced());
    }

    /** Only a change is sent, so an ordinary reply costs no call. */
    private void use(Timeout timeout, boolean eos) {
        if (timeout != timeoutInForce) {
            board.call(Call.ibconfig(device.handle(), Option.TMO, timeout.code()));
            timeoutInForce = timeout;
        }
        if (eos != eosInForce) {
            board.call(Call.ibconfig(device.handle(), Option.EOS_READ, eos ? 1 : 0));
            eosInForce = eos;
        }
    }

    private boolean endsOnSilence() {
        return settings.silence() != Timeout.NONE;
    }

    private boolean hasEos() {
        return (settings.eos().word() & Eos.REOS) != 0;
    }

    private Transfer failed(Result result, Timeout timeout) {
        return ended(
                result,
                Ending.ofFailure(result),
                Optional.of(Problems.readFailed(device.resource(), result, count, timeout)));
    }

    private Transfer ended(Result last, Ending ending, Optional<Problem> problem) {
        return new Transfer(
                Direction.READ, clock.start(), clock.elapsed(), reply.bytes(), count, last.status(), ending, problem);
    }
}
