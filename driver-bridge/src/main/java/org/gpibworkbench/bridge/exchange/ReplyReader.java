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
import org.gpibworkbench.bridge.reply.BlockScanner.Stage;

/** Reads one reply from an open device, in pieces, so that it can stream and so that cancelling loses one piece at most. */
final class ReplyReader {
    private static final int PIECE = 64 << 10;

    /** How long to wait for bytes that may well not exist, such as a terminator after a block. */
    private static final Timeout GLANCE = Timeout.T300MS;

    /** How long to wait for more data after a terminator without EOI, which shows that a block's length was wrong. */
    private static final Timeout GLANCE_AFTER_TERMINATOR = Timeout.T100MS;

    /** Reading this much first finds a header in time to switch the EOS byte off for the whole block. */
    private static final int HEADER_START = 2;

    /** Smaller pieces do not extend the timeout, so that an endless series of small blocks still ends. */
    private static final int MIN_PROGRESS = 256;

    private final Board board;
    private final Board.Device device;
    private final MessageSettings settings;
    private final Request request;
    private final Stopwatch clock = new Stopwatch();
    private final Collector reply = new Collector();
    private final BlockScanner blocks;
    private long count;
    private Timeout timeoutInForce;
    private boolean eosInForce;

    /** The device must have been opened with these settings, and is left with them. */
    ReplyReader(Board.Device device, MessageSettings settings, Request request) {
        this.board = device.board();
        this.device = device;
        this.settings = settings;
        this.request = request;
        this.blocks = new BlockScanner(BlockScanner.Listener.NONE, settings.eos());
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
        Stage stage = Stage.PADDING;
        while (true) {
            boolean wasInBlock = blocks.needed().isPresent();
            boolean wasGlance = mayHaveEnded != null;
            boolean awaitsSilence = endsOnSilence() && count > 0 && stage != Stage.BLOCK;
            // A driver times a whole call, so the wait for the reply to begin needs a call of its own.
            boolean firstByte = endsOnSilence() && count == 0;
            Timeout glance = stage == Stage.TERMINATOR ? GLANCE_AFTER_TERMINATOR : GLANCE;
            use(wasGlance ? glance : awaitsSilence ? settings.silence() : timeout, hasEos() && isText(stage));
            int size = firstByte ? 1 : (int) Math.min(wanted - count, readSize(stage));
            Result result = board.call(Call.ibrd(device.handle(), size));
            Bytes piece = result.data();
            keep(piece);
            stage = blocks.stage();
            boolean timedOut = result.status().has(StatusBit.TIMO);
            boolean atEos = !piece.isEmpty() && settings.eos().endsRead(piece.at(piece.length() - 1));
            // The driver does not say whether EOI came with an EOS byte that ended the call.
            boolean atEoi = result.status().has(StatusBit.END) && !(atEos && eosInForce);
            Result arrived = timedOut ? Result.success() : result;

            if (timedOut && stage == Stage.BLOCK_END) {
                // Neither EOI nor a terminator has to follow a block.
                return ended(arrived, Ending.BLOCK, Optional.empty());
            } else if (timedOut && piece.isEmpty() && mayHaveEnded != null) {
                return ended(mayHaveEnded, stage == Stage.EXCESS ? Ending.SILENCE : Ending.EOS, Optional.empty());
            } else if (timedOut && piece.isEmpty() && awaitsSilence) {
                return ended(arrived, Ending.SILENCE, Optional.empty());
            } else if (result.failed() && !(timedOut && !piece.isEmpty() && (wasGlance || endsOnSilence()))) {
                return failed(result, timeout);
            } else if (atEos && (endsAtEos(stage) || (atEoi && stage == Stage.TERMINATOR))) {
                return ended(arrived, Ending.EOS, Optional.empty());
            } else if (atEoi) {
                return ended(arrived, Ending.EOI, Optional.empty());
            } else if (count >= wanted) {
                return request.expectsBlock() && stage == Stage.OPEN_ENDED
                        ? cutByCount(arrived)
                        : ended(arrived, Ending.COUNT, Optional.empty());
            }
            mayHaveEnded = mayEnd(stage, atEos) ? arrived : null;

            boolean inBlock = wasInBlock || blocks.needed().isPresent();
            if (firstByte) {
                // The gap that ends the reply does not count against the timeout.
                Duration gaps = settings.silence().duration().orElseThrow().multipliedBy(2);
                deadline = new Deadline(
                        new Deadline(settings.timeout(), board.cancellation())
                                .remaining()
                                .plus(gaps),
                        board.cancellation());
            } else if (inBlock && (piece.length() >= MIN_PROGRESS || timedOut)) {
                // A block has an end, so it may take as long as it keeps coming.
                deadline = new Deadline(timeout, board.cancellation());
            }
            boolean lastGlance = mayHaveEnded != null && (!wasGlance || stage == Stage.TERMINATOR);
            if (deadline.isCancelled() || (deadline.isOver() && !lastGlance)) {
                return failed(deadline.isCancelled() ? Result.cancelled() : Result.timedOut(), timeout);
            } else if (request.sink().isEmpty() && count >= Call.MAX_TRANSFER) {
                return tooLong(result);
            }
        }
    }

    /** The EOS byte is switched off everywhere else, so that it can be data and so that END means EOI. */
    private static boolean isText(Stage stage) {
        return stage == Stage.PADDING || stage == Stage.TEXT || stage == Stage.UNLIKELY_BLOCK;
    }

    /** While the EOS byte is switched off, only the count can end a call to an instrument that sends no EOI. */
    private long readSize(Stage stage) {
        if (!hasEos()) {
            return PIECE;
        }
        return switch (stage) {
            case PADDING -> request.expectsBlock() ? HEADER_START : PIECE;
            case HEADER, BLOCK_END, TERMINATOR -> 1;
            case BLOCK, POSSIBLE_BLOCK -> Math.min(PIECE, blocks.needed().orElse(PIECE));
            case TEXT, UNLIKELY_BLOCK, OPEN_ENDED, EXCESS -> PIECE;
        };
    }

    /** Returns whether an EOS byte at this stage ends the reply at once. */
    private boolean endsAtEos(Stage stage) {
        return switch (stage) {
            case TEXT -> true;
            case PADDING, UNLIKELY_BLOCK -> !request.expectsBlock();
            // EOI may have come with it, and a read after EOI puts error -420 in an IEEE 488.2 instrument's queue.
            case TERMINATOR -> eosInForce && blocks.needed().isEmpty();
            case HEADER, POSSIBLE_BLOCK, BLOCK, OPEN_ENDED, BLOCK_END, EXCESS -> false;
        };
    }

    /** Returns whether the reply is over unless more follows at once. */
    private boolean mayEnd(Stage stage, boolean atEos) {
        return switch (stage) {
            case BLOCK_END, EXCESS -> hasEos();
            case HEADER, UNLIKELY_BLOCK, POSSIBLE_BLOCK, TERMINATOR -> atEos;
            case OPEN_ENDED -> atEos && eosInForce;
            case PADDING, TEXT, BLOCK -> false;
        };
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

    /** A block that announces no length cannot show by itself that it is incomplete. */
    private Transfer cutByCount(Result last) {
        return ended(
                last,
                Ending.COUNT,
                Optional.of(new Problem(
                        "The block is incomplete.",
                        "Only EOI ends this kind of block, and the read stopped at " + count + " bytes without it.",
                        "Remove the limit on the number of bytes to read, and ask again.")));
    }

    private Transfer tooLong(Result last) {
        return ended(
                last.with(StatusBit.ERR, true),
                Ending.FAILED,
                Optional.of(new Problem(
                        "The reply is too long.",
                        "A reply in memory may be 256 MB at most.",
                        "Stream it to a file with gpibctl's --output.",
                        ErrorCode.EABO)));
    }

    private Transfer ended(Result last, Ending ending, Optional<Problem> problem) {
        return new Transfer(
                Direction.READ, clock.start(), clock.elapsed(), reply.bytes(), count, last.status(), ending, problem);
    }
}
