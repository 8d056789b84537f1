package org.gpibworkbench.bridge.prologix;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.portable.AdapterException;
import org.jspecify.annotations.Nullable;

/**
 * Talks to the adapter in turns: each method returns once the adapter has done what was sent. That is also the only
 * flow control that an AR488 has, whose serial buffer holds 64 bytes.
 */
final class Dialogue {
    private static final int MAX_ANSWER_LENGTH = 4096;

    /** On a serial line the version text takes 4 ms, so lines that have no answer are followed by a shorter fence. */
    private static final Fence SHORT_FENCE = new Fence(Lines.commands("++mode"), Bytes.latin1("1\r\n"));

    private final Wire wire;
    private final Fence fence;
    private @Nullable Unfinished unfinished;

    Dialogue(Wire wire, Fence fence) {
        this.wire = wire;
        this.fence = fence;
    }

    Wire wire() {
        return wire;
    }

    Fence fence() {
        return fence;
    }

    Answer ask(Deadline deadline, String... commands) throws AdapterException {
        return finish(Lines.commands(commands), Bytes.EMPTY, deadline);
    }

    /** For a command that waits on the bus. Nothing follows it for this long, since input might abort it. */
    Answer askAndWait(String command, Duration takes, Deadline deadline) throws AdapterException {
        return askEachAndWait(List.of(command), takes, deadline);
    }

    /** Gives each of several commands this long on the bus, and returns their answers together. */
    Answer askEachAndWait(List<String> commands, Duration takes, Deadline deadline) throws AdapterException {
        Bytes heard = Bytes.EMPTY;
        for (String command : commands) {
            wire.send(Lines.commands(command));
            heard = heard.concat(wire.receive(new Deadline(takes, deadline.cancellation())));
        }
        return finish(Lines.commands(""), heard, deadline);
    }

    /** Runs a command that answers nothing. If it is refused, the adapter cannot do this action. */
    void tell(String command, String action, Deadline deadline) throws AdapterException {
        Answer answer = ask(deadline, command);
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
    Answer transmit(Bytes line, Duration maxStall, Deadline deadline) throws AdapterException {
        Deadline due = Deadline.after(maxStall.plus(Overtime.GRACE));
        wire.send(line.concat(SHORT_FENCE.question()));
        Fence.Watch watch = SHORT_FENCE.watch();
        Optional<Answer> answer = collect(watch, Bytes.EMPTY, deadline);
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

    /** The failure for an answer other than the one that was hoped for. */
    AdapterException objection(Answer answer, String action) {
        return answer.isRefusal() ? AdapterException.unable(action) : wire.loseToNonsense(answer.text());
    }

    private Answer finish(Bytes lines, Bytes heard, Deadline deadline) throws AdapterException {
        wire.send(lines.concat(fence.question()));
        return collect(fence.watch(), heard, deadline).orElseThrow(wire::loseToSilence);
    }

    /** Returns what comes before the fence, or empty if the deadline and its grace period pass first. */
    private Optional<Answer> collect(Fence.Watch watch, Bytes heard, Deadline deadline) throws AdapterException {
        var overtime = new Overtime(deadline);
        var text = new StringBuilder(heard.toLatin1());
        while (!watch.isAnswered()) {
            if (text.length() > MAX_ANSWER_LENGTH) {
                throw wire.loseToNonsense(text.toString());
            } else if (overtime.isOver()) {
                return Optional.empty();
            }
            text.append(watch.sift(wire.receive(overtime.current())).toLatin1());
        }
        return Optional.of(new Answer(text.toString()));
    }

    /** A fence that has not been answered yet, and the time by which a working adapter will have answered it. */
    private record Unfinished(Fence.Watch watch, Deadline due) {}
}
