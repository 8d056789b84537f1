package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Exchanges commands and responses with the adapter, one at a time. Each method returns once the adapter has executed
 * what was sent. This is also the only flow control for an AR488, whose serial buffer holds 64 bytes.
 */
final class PrologixProtocol {
    private static final int MAX_ANSWER_LENGTH = 4096;

    /**
     * The sync query for lines that have no response. It is shorter than the version query, whose response takes 4 ms
     * on a serial port.
     */
    private static final SyncQuery SHORT_SYNC_QUERY =
            new SyncQuery(PrologixCommands.commands("++mode"), Bytes.latin1("1\r\n"));

    private final PrologixLink link;
    private final SyncQuery syncQuery;
    private @Nullable PendingSync pendingSync;

    PrologixProtocol(PrologixLink link, SyncQuery syncQuery) {
        this.link = link;
        this.syncQuery = syncQuery;
    }

    PrologixLink link() {
        return link;
    }

    SyncQuery syncQuery() {
        return syncQuery;
    }

    PrologixResponse ask(Deadline deadline, String... commands) throws AdapterException {
        return finish(PrologixCommands.commands(commands), Bytes.EMPTY, deadline);
    }

    /**
     * Runs a command that waits on the bus. Nothing else is sent for the given time, because input might abort the
     * command.
     */
    PrologixResponse askAndWait(String command, Duration duration, Deadline deadline) throws AdapterException {
        return askEachAndWait(List.of(command), duration, deadline);
    }

    /** Gives each of several commands this long on the bus, and returns their answers together. */
    PrologixResponse askEachAndWait(List<String> commands, Duration duration, Deadline deadline)
            throws AdapterException {
        Bytes received = Bytes.EMPTY;
        for (String command : commands) {
            link.send(PrologixCommands.commands(command));
            received = received.concat(link.receive(new Deadline(duration, deadline.cancellation())));
        }
        return finish(PrologixCommands.commands(""), received, deadline);
    }

    /** Runs a command that has no response. A refusal is reported as the adapter being unable to do the action. */
    void tell(String command, String action, Deadline deadline) throws AdapterException {
        PrologixResponse answer = ask(deadline, command);
        if (!answer.isEmpty()) {
            throw unexpectedResponse(answer, action);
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
        link.send(line.concat(SHORT_SYNC_QUERY.question()));
        SyncQuery.Watch watch = SHORT_SYNC_QUERY.watch();
        Optional<PrologixResponse> answer = collect(watch, Bytes.EMPTY, deadline);
        if (answer.isPresent()) {
            return answer.get();
        } else if (due.isOver()) {
            throw link.failOnSilence();
        }
        pendingSync = new PendingSync(watch, due);
        throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
    }

    /** Waits for a transmission that outlasted its caller, and returns whether it ended before the limit. */
    boolean awaitIdle(Deadline limit) throws AdapterException {
        while (pendingSync != null && !limit.isOver()) {
            pendingSync
                    .watch()
                    .filter(link.receive(limit.atMost(pendingSync.due().remaining())));
            if (pendingSync.watch().isAnswered()) {
                pendingSync = null;
            } else if (pendingSync.due().isOver()) {
                throw link.failOnSilence();
            }
        }
        return pendingSync == null;
    }

    /** Waits until the adapter has done all that was sent, and passes on what it sends meanwhile. */
    void skipOutput(Deadline deadline, Consumer<Bytes> skipped) throws AdapterException {
        link.send(syncQuery.question());
        SyncQuery.Watch watch = syncQuery.watch();
        var grace = new GracePeriod(deadline);
        while (!watch.isAnswered()) {
            if (grace.isOver()) {
                throw link.failOnSilence();
            }
            skipped.accept(watch.filter(link.receive(grace.current())));
        }
    }

    /** Returns the failure to throw for a response other than the expected one. */
    AdapterException unexpectedResponse(PrologixResponse answer, String action) {
        return answer.isRefusal() ? AdapterException.unable(action) : link.failOnInvalidResponse(answer.text());
    }

    private PrologixResponse finish(Bytes lines, Bytes received, Deadline deadline) throws AdapterException {
        link.send(lines.concat(syncQuery.question()));
        return collect(syncQuery.watch(), received, deadline).orElseThrow(link::failOnSilence);
    }

    /** Returns what precedes the sync query's answer, or empty if the deadline and its grace period pass first. */
    private Optional<PrologixResponse> collect(SyncQuery.Watch watch, Bytes received, Deadline deadline)
            throws AdapterException {
        var grace = new GracePeriod(deadline);
        var text = new StringBuilder(received.toLatin1());
        while (!watch.isAnswered()) {
            if (text.length() > MAX_ANSWER_LENGTH) {
                throw link.failOnInvalidResponse(text.toString());
            } else if (grace.isOver()) {
                return Optional.empty();
            }
            text.append(watch.filter(link.receive(grace.current())).toLatin1());
        }
        return Optional.of(new PrologixResponse(text.toString()));
    }

    /** A sync query that has not been answered yet, and the time by which a working adapter will have answered it. */
    private record PendingSync(SyncQuery.Watch watch, Deadline due) {}
}
