package org.gpibworkbench.bridge.prologix;

import java.time.Duration;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.portable.AdapterException;

/**
 * Talks to the adapter in turns: each method returns once the adapter has done what was sent. That is also the only
 * flow control that an AR488 has, whose serial buffer holds 64 bytes.
 */
record Dialogue(Wire wire, Fence fence) {
    private static final int LONGEST_ANSWER = 4096;

    Answer ask(Deadline deadline, String... commands) throws AdapterException {
        return finish(Lines.commands(commands), Bytes.EMPTY, deadline);
    }

    /** For a command that waits on the bus. Nothing follows it for this long, since input might abort it. */
    Answer askAndWait(String command, Duration takes, Deadline deadline) throws AdapterException {
        wire.send(Lines.commands(command));
        Bytes start = wire.receive(new Deadline(takes, deadline.cancellation()));
        return finish(Lines.commands(""), start, deadline);
    }

    /** Runs a command that answers nothing. If it is refused, the adapter cannot do this action. */
    void tell(String command, String action, Deadline deadline) throws AdapterException {
        Answer answer = ask(deadline, command);
        if (!answer.isEmpty()) {
            throw objection(answer, action);
        }
    }

    /** Sends one line of data to the addressed instrument. */
    void write(Bytes data, Deadline deadline) throws AdapterException {
        Answer answer = finish(Lines.data(data), Bytes.EMPTY, deadline);
        if (!answer.isEmpty()) {
            throw wire.loseToNonsense(answer.text());
        }
    }

    /** The failure for an answer other than the one that was hoped for. */
    AdapterException objection(Answer answer, String action) {
        return answer.isRefusal() ? AdapterException.unable(action) : wire.loseToNonsense(answer.text());
    }

    private Answer finish(Bytes lines, Bytes heard, Deadline deadline) throws AdapterException {
        wire.send(lines.concat(fence.question()));
        Fence.Watch watch = fence.watch();
        var overtime = new Overtime(deadline);
        var text = new StringBuilder(heard.toLatin1());
        while (!watch.isAnswered()) {
            if (text.length() > LONGEST_ANSWER) {
                throw wire.loseToNonsense(text.toString());
            } else if (overtime.isOver()) {
                throw wire.loseToSilence();
            }
            text.append(watch.sift(wire.receive(overtime.current())).toLatin1());
        }
        return new Answer(text.toString());
    }
}
