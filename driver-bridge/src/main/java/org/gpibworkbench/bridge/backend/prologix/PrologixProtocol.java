package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Talks to the adapter in turns: each method returns once the adapter has done what was sent. That is also the only
 * flow control that an AR488 has, whose serial buffer holds 64 bytes.
 */
final class PrologixProtocol {
    private static final int MAX_ANSWER_LENGTH = 4096;

    /** On a serial line the version text takes 4 ms, so lines that have no answer are followed by a shorter fence. */
    private static final SyncQuery SHORT_FENCE =
            new SyncQuery(PrologixCommands.commands("++mode"), Bytes.latin1("1\r\n"));

    private final PrologixLink wire;
    private final SyncQuery fence;
    private @Nullable Unfinished unfinished;

    PrologixProtocol(PrologixLink wire, SyncQuery fence) {
        this.wire = wire;
        this.fence = fence;
    }

    PrologixLink wire() {
        return wire;
    }

    SyncQuery fence() {
        return fence;
    }

    PrologixResponse ask(Deadline deadline, String... commands) throws AdapterException {
        return finish(PrologixCommands.commands(commands), Bytes.EMPTY, deadline);
    }

    /** For a command that waits on the bus. Nothing follows it for this long, since input might abort it. */
    PrologixResponse askAndWait(String command, Duration takes, Deadline deadline) throws AdapterException {
        return askEachAndWait(List.of(command), takes, deadline);
    }

    /** Gives each of several commands this long on the bus, and returns their answers together. */
    PrologixResponse askEachAndWait(List<String> commands, Duration takes, Deadline deadline) throws AdapterException {
        Bytes heard = Bytes.EMPTY;
        for (String command : commands) {
            wire.send(PrologixCommands.commands(command));
            heard = heard.concat(wire.receive(new Deadline(takes, deadline.cancellation())));
        }
        return finish(PrologixCommands.commands(""), heard, deadline);
    }

    /** Runs a command that answers nothing. If it is refused, the adapter cannot do this action. */
    void tell(String command, String action, Deadline deadline) throws AdapterException {
        PrologixResponse answer = ask(deadline, command);
        if (!answer.isEmpty()) {
            throw objection(answer, action);
        }
    }

    /**
     * Sends a line that makes the adapter transmit on the bus, where an instrument may hold it up. If the deadline is
     * over first, this fails and leaves the rest of the wait to {@link #awaitIdle}.
     *
     * @param maxStall the time after which the adapter is certain to have given up by itself
     */
    PrologixResponse transmit(Bytes line, Duration maxStall, Deadline deadline) throws AdapterException {
        Deadline due = Deadline.after(maxStall.plus(GracePeriod.GRACE));
        wire.send(line.concat(SHORT_FENCE.question()));
        SyncQuery.Watch watch = SHORT_FENCE.watch();
        Optional<PrologixResponse> answer = collect(watch, Bytes.EMPTY, deadline);
        if (answer.isPresent()) {
            return answer.get();
        } else if (due.isOver()) {
            throw wire.loseToSilence();
        }
        unfinished = new Unfinished(watch, due);
        throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
    }

    /** Waits for a transmission that outlasted its caller, and returns whether it ended before the limit. */
    boolean awaitIdle(Deadline limit) throws AdapterException {
        while (unfinished != null && !limit.isOver()) {
            unfinished.watch().sift(wire.receive(limit.atMost(unfinished.due().remaining())));
            if (unfinished.watch().isAnswered()) {
                unfinished = null;
            } else if (unfinished.due().isOver()) {
                throw wire.loseToSilence();
            }
        }
        return unfinished == null;
    }

    /** Waits until the adapter has done all that was sent, and returns how many bytes it sent meanwhile. */
    long skipOutput(Deadline deadline) throws AdapterException {
        wire.send(fence.question());
        SyncQuery.Watch watch = fence.watch();
        var grace = new GracePeriod(deadline);
        long skipped = 0;
        while (!watch.isAnswered()) {
            if (grace.isOver()) {
                throw wire.loseToSilence();
            }
            skipped += watch.sift(wire.receive(grace.current())).length();
        }
        return skipped;
    }

    /** The failure for an answer other than the one that was hoped for. */
    AdapterException objection(PrologixResponse answer, String action) {
        return answer.isRefusal() ? AdapterException.unable(action) : wire.loseToNonsense(answer.text());
    }

    private PrologixResponse finish(Bytes lines, Bytes heard, Deadline deadline) throws AdapterException {
        wire.send(lines.concat(fence.question()));
        return collect(fence.watch(), heard, deadline).orElseThrow(wire::loseToSilence);
    }

    /** Returns what comes before the fence, or empty if the deadline and its grace period pass first. */
    private Optional<PrologixResponse> collect(SyncQuery.Watch watch, Bytes heard, Deadline deadline)
            throws AdapterException {
        var grace = new GracePeriod(deadline);
        var text = new StringBuilder(heard.toLatin1());
        while (!watch.isAnswered()) {
            if (text.length() > MAX_ANSWER_LENGTH) {
                throw wire.loseToNonsense(text.toString());
            } else if (grace.isOver()) {
                return Optional.empty();
            }
            text.append(watch.sift(wire.receive(grace.current())).toLatin1());
        }
        return Optional.of(new PrologixResponse(text.toString()));
    }

    /** A fence that has not been answered yet, and the time by which a working adapter will have answered it. */
    private record Unfinished(SyncQuery.Watch watch, Deadline due) {}
}
