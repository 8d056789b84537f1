package org.gpibworkbench.bridge.exchange;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.exchange.Transfer.Direction;
import org.gpibworkbench.bridge.exchange.Transfer.Ending;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Timeout;

/** Moves messages to and from one open device, and keeps late replies apart from those that were asked for. */
public final class Exchange {
    /** A reply that is waiting takes no longer than this to begin. */
    private static final Timeout GLANCE = Timeout.T100MS;

    private static final Duration PROMPT = Duration.ofMillis(250);

    private final Board board;
    private final Board.Device device;
    private final MessageSettings settings;
    private final Debt debt;

    public Exchange(Board.Device device, MessageSettings settings, Debt debt) {
        this.board = device.board();
        this.device = device;
        this.settings = settings;
        this.debt = debt;
    }

    /** Runs a request and returns its last transfer. A failed write is neither retried nor followed by the read. */
    public Transfer run(Request request, Consumer<Transfer> observer) {
        Optional<Stopwatch> asked = Optional.empty();
        if (request.message().isPresent()) {
            collectLateReplies(observer);
            asked = Optional.of(new Stopwatch());
            Transfer written = write(request.message().get());
            observer.accept(written);
            if (written.problem().isEmpty() && !settings.pause().isZero()) {
                board.cancellation().pause(settings.pause());
            }
            if (!request.reads() || written.problem().isPresent()) {
                return written;
            }
        }
        Transfer reply = read(request, settings.timeout());
        if (reply.problem().isPresent()) {
            asked.filter(any -> mayGoOn(reply)).ifPresent(debt::incur);
        } else if (asked.isEmpty()) {
            debt.payOne();
        }
        Transfer answer = asked.isPresent() && reply.problem().isEmpty() && debt.isOpen()
                ? lastOfQueue(request, reply, asked.get(), observer)
                : reply;
        observer.accept(answer);
        return answer;
    }

    private void collectLateReplies(Consumer<Transfer> observer) {
        while (debt.isOpen()) {
            Transfer late = read(Request.read(), GLANCE);
            if (late.count() == 0) {
                return;
            }
            observer.accept(late.asLate());
            debt.payOne();
        }
    }

    /**
     * A reply that comes while an earlier one is owed may be that one. If so, the true answer follows it, and takes
     * about as long as it did. One that comes at once is all but certain to be the answer, and is not kept waiting.
     */
    private Transfer lastOfQueue(Request request, Transfer first, Stopwatch asked, Consumer<Transfer> observer) {
        Duration timeout = settings.timeout().duration().orElse(Duration.ofSeconds(10));
        boolean prompt = asked.elapsed()
                        .minus(settings.pause())
                        .compareTo(Collections.min(List.of(PROMPT, timeout.dividedBy(10))))
                < 0;
        Transfer answer = first;
        while (debt.isOpen() && request.sink().isEmpty() && answer.ending() != Ending.COUNT) {
            Duration expected =
                    Collections.min(List.of(debt.age().multipliedBy(3).dividedBy(2), timeout.multipliedBy(10)));
            Transfer next = read(request, prompt ? GLANCE : Timeout.covering(expected));
            if (next.count() == 0 && next.ending() == Ending.TIMEOUT) {
                break;
            }
            observer.accept(answer.asLate());
            answer = next;
            debt.payOne();
            if (next.problem().isPresent()) {
                debt.incur(asked);
                return answer;
            }
        }
        debt.forgive();
        return answer;
    }

    /** One that ends in a terminator lacks only EOI. */
    private static boolean mayGoOn(Transfer unfinished) {
        Bytes data = unfinished.data();
        return data.isEmpty() || data.at(data.length() - 1) >= ' ';
    }

    private Transfer read(Request request, Timeout timeout) {
        return new ReplyReader(device, settings, request).read(timeout);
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
}
