package org.gpibworkbench.bridge.bench;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.bench.Transfer.Direction;
import org.gpibworkbench.bridge.bench.Transfer.Ending;
import org.gpibworkbench.bridge.config.FileFailure;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Deadline;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.StatusBit;

/** Moves messages to and from one open device. */
final class Exchange {
    /** A reply is read in pieces, so that it can stream and so that cancelling loses one piece at most. */
    private static final int PIECE = 64 << 10;

    private final Board board;
    private final Board.Device device;
    private final MessageSettings settings;

    Exchange(Board.Device device, MessageSettings settings) {
        this.board = device.board();
        this.device = device;
        this.settings = settings;
    }

    /** Runs a request and returns its last transfer. A failed write is neither retried nor followed by the read. */
    Transfer run(Request request, Consumer<Transfer> observer) {
        if (request.message().isPresent()) {
            Transfer written = write(request.message().get());
            observer.accept(written);
            if (written.problem().isEmpty() && !settings.pause().isZero()) {
                board.cancellation().pause(settings.pause());
            }
            if (!request.reads() || written.problem().isPresent()) {
                return written;
            }
        }
        Transfer reply = new Reply(request.sink()).read();
        observer.accept(reply);
        return reply;
    }

    private Transfer write(Bytes message) {
        Bytes data = settings.termination().end(message);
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

    private final class Reply {
        private final Stopwatch clock = new Stopwatch();
        private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
        private final OutputStream out;
        private final long room;
        private long count;

        Reply(Optional<OutputStream> sink) {
            out = sink.orElse(memory);
            room = sink.isPresent() ? Long.MAX_VALUE : Call.MAX_TRANSFER;
        }

        Transfer read() {
            long wanted = settings.count().isPresent() ? settings.count().getAsInt() : Long.MAX_VALUE;
            var deadline = new Deadline(settings.timeout(), board.cancellation());
            while (true) {
                Result result = board.call(Call.ibrd(device.handle(), (int) Math.min(PIECE, wanted - count)));
                Bytes piece = result.data();
                count += piece.length();
                try {
                    piece.writeTo(out);
                } catch (IOException e) {
                    return failed(
                            result,
                            "The reply could not be saved.",
                            FileFailure.reason(e),
                            ErrorCode.EFSO.remedy(),
                            ErrorCode.EFSO);
                }
                if (result.failed()) {
                    return failed(result);
                } else if (result.status().has(StatusBit.END)) {
                    boolean atEos = !piece.isEmpty() && settings.eos().endsRead(piece.at(piece.length() - 1));
                    return ended(result, atEos ? Ending.EOS : Ending.EOI, Optional.empty());
                } else if (count >= wanted) {
                    return ended(result, Ending.COUNT, Optional.empty());
                } else if (deadline.isOver()) {
                    return failed(deadline.isCancelled() ? Result.cancelled() : Result.timedOut());
                } else if (count >= room) {
                    return failed(
                            result,
                            "The reply is too long.",
                            "A reply in memory may be 256 MB at most.",
                            "Stream it to a file with gpibctl's --output.",
                            ErrorCode.EABO);
                }
            }
        }

        private Transfer failed(Result result) {
            return ended(
                    result,
                    Ending.ofFailure(result),
                    Optional.of(Problems.readFailed(device.resource(), result, count, settings.timeout())));
        }

        private Transfer failed(Result result, String what, String why, String remedy, ErrorCode code) {
            return ended(
                    result.with(StatusBit.ERR, true), Ending.FAILED, Optional.of(new Problem(what, why, remedy, code)));
        }

        private Transfer ended(Result last, Ending ending, Optional<Problem> problem) {
            return new Transfer(
                    Direction.READ,
                    clock.start(),
                    clock.elapsed(),
                    Bytes.wrap(memory.toByteArray()),
                    count,
                    last.status(),
                    ending,
                    problem);
        }
    }

    private record Stopwatch(Instant start, long nanos) {
        Stopwatch() {
            this(Instant.now(), System.nanoTime());
        }

        Duration elapsed() {
            return Duration.ofNanos(System.nanoTime() - nanos);
        }
    }
}
