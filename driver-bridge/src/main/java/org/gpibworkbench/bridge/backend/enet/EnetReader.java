package org.gpibworkbench.bridge.backend.enet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.gpibworkbench.bridge.backend.adapter.Adapter.Received;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.adapter.AdapterListener;
import org.gpibworkbench.bridge.backend.adapter.ReadSlices;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Makes one read out of as many short ones as it takes. */
final class EnetReader {
    /** How long to wait for more bytes after an end that may have been a false match of the EOS byte. */
    private static final Duration MAX_GAP = Duration.ofSeconds(1);

    private final EnetSession session;
    private final Map<Address, EnetReadBuffer> backlogs = new HashMap<>();

    /**
     * Most accounts have the number in a read request limit the bytes, but one has it limit the milliseconds. Until a
     * read has stopped at that many bytes, the number is kept small enough to be harmless as either.
     */
    private volatile boolean countsBytes;

    EnetReader(EnetSession session) {
        this.session = session;
    }

    Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException {
        session.requireConnected();
        EnetReadBuffer backlog = backlogs.computeIfAbsent(device, unused -> new EnetReadBuffer());
        var reply = new ByteArrayOutputStream();
        ReadSlices slices = EnetTimeouts.forRead(deadline);
        try {
            EnetReadBuffer.End end = backlog.moveTo(reply, limit, eos);
            for (boolean first = true; end != EnetReadBuffer.End.CERTAIN && reply.size() < limit; first = false) {
                if (!first && deadline.isOver()) {
                    throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
                }
                Timeout slice = end == EnetReadBuffer.End.DOUBTFUL
                        ? EnetTimeouts.next(deadline.atMost(MAX_GAP))
                        : EnetTimeouts.next(slices);
                boolean heard = fetch(device, backlog, limit - reply.size(), eos, slice, deadline);
                if (!heard) {
                    slices.noteSilence();
                }
                // Silence after a doubtful end shows that EOI did come with it.
                end = end == EnetReadBuffer.End.DOUBTFUL && !heard
                        ? EnetReadBuffer.End.CERTAIN
                        : backlog.moveTo(reply, limit, eos);
            }
            return new Received(Bytes.wrap(reply.toByteArray()), end == EnetReadBuffer.End.CERTAIN);
        } catch (AdapterException e) {
            backlog.moveTo(reply, limit, eos);
            Result failure = e.result().withData(Bytes.wrap(reply.toByteArray()));
            throw new AdapterException(failure.failedWith(ErrorCode.EDVR) ? failure : failure.withCount(reply.size()));
        }
    }

    /** Drops what is left of an earlier reply, along with any of it that is still on its way. */
    void forget(Address device) {
        backlogs.remove(device);
    }

    void forgetAll() {
        backlogs.clear();
    }

    /** Drops every byte that was read ahead, and reports how many there were. */
    void close(AdapterListener listener) {
        backlogs.forEach((device, backlog) -> {
            if (backlog.size() > 0) {
                listener.droppedReadAhead(device, backlog.size());
            }
        });
        backlogs.clear();
    }

    /** Reads for one slice, and tells whether that brought anything. */
    private boolean fetch(Address device, EnetReadBuffer backlog, int wanted, Eos eos, Timeout slice, Deadline deadline)
            throws AdapterException {
        return session.onDevice(device, settings -> settings.withTimeout(slice).withEos(eos), deadline, handle -> {
            // A slice whose caller was cancelled may have filled it while this one waited its turn.
            if (backlog.isEmpty()) {
                fill(backlog, handle, wanted);
            }
            return !backlog.isEmpty();
        });
    }

    private void fill(EnetReadBuffer backlog, EnetDeviceHandle handle, int wanted)
            throws IOException, AdapterException {
        Duration timeout = EnetTimeouts.lengthOf(handle.settings().timeout());
        int count = Math.min(wanted, countsBytes ? EnetTimeouts.MOST_BYTES : (int) timeout.toMillis());
        handle.commands().send(EnetRequest.read(count));
        EnetReply outcome = new EnetReadReply(handle.commands(), timeout, backlog::add)
                .receive(session.model().readsBeginWithStatus());
        if (outcome.timedOut()) {
            return;
        }
        if (outcome.orThrow().status().has(StatusBit.END)) {
            backlog.addEnd(handle.settings().eos());
        } else if (outcome.count() == count) {
            countsBytes = true;
        }
    }
}
