package org.gpibworkbench.bridge.prologix;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.portable.Adapter.Received;
import org.gpibworkbench.bridge.portable.AdapterException;
import org.gpibworkbench.bridge.portable.AdapterListener;
import org.jspecify.annotations.Nullable;

/**
 * Reads from instruments. An adapter cannot stop after a count, and cannot stop at a byte without overlooking EOI, so
 * it always reads to EOI and the reply is cut here. The surplus is kept as the instrument itself would have kept it.
 *
 * <p>A read that has all it asked for leaves the relay running, so a long reply streams through in little memory.
 */
final class Receiver {
    /** Bounds the wait on cancelling. Longer timeouts take several rounds. */
    static final Duration LONGEST_GAP = Duration.ofMillis(500);

    private static final int FLOOD = 1 << 20;
    private static final int MOST_UNREAD = 16 << 20;
    private static final String STILL_TALKING =
            "An instrument is still talking, and the adapter takes no commands until it stops. If it never does,"
                    + " switch it off and on, or restart the adapter.";

    private final Dialogue dialogue;
    private final Settings settings;
    private final boolean holdsOutput;
    private final Map<Address, Reply> replies = new HashMap<>();
    private @Nullable Relay relay;

    Receiver(Dialogue dialogue, Settings settings, boolean holdsOutput) {
        this.dialogue = dialogue;
        this.settings = settings;
        this.holdsOutput = holdsOutput;
    }

    Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException {
        Reply reply = replies.computeIfAbsent(device, unused -> new Reply());
        try {
            Optional<Received> received = reply.take(limit, eos);
            // Even the shortest timeout gets one round.
            for (boolean late = false; received.isEmpty() && !late; late = deadline.isOver()) {
                relayFrom(device, reply, deadline).advance(deadline);
                received = reply.take(limit, eos);
            }
            if (received.isPresent()) {
                return received.get();
            }
            stop(deadline);
            if (!deadline.isCancelled()) {
                reply.stopWaiting();
            }
        } catch (AdapterException e) {
            throw new AdapterException(e.result().withData(reply.remove(limit)));
        }
        return reply.take(limit, eos).orElseThrow(() -> AdapterException.deadlineOver(deadline, reply.remove(limit)));
    }

    /** Frees the adapter for other work, keeping what has not been read. */
    void settle(Deadline deadline) throws AdapterException {
        stop(deadline);
        dialogue.wire().requireIntact();
    }

    /** Drops what this instrument has sent, as a write or a clear makes an instrument do. */
    void drop(Address device) {
        replies.remove(device);
    }

    /** Drops what every instrument has sent, and reports how much that was. */
    void dropAll(AdapterListener listener) {
        replies.forEach((device, reply) -> {
            if (reply.size() > 0) {
                listener.droppedReadAhead(device, reply.size());
            }
        });
        replies.clear();
    }

    private Relay relayFrom(Address device, Reply reply, Deadline deadline) throws AdapterException {
        if (relay == null || relay.isOver() || !relay.reply().equals(reply)) {
            settle(deadline);
            settings.address(device, deadline);
            relay = Relay.start(dialogue, reply, settings.allowGap(LONGEST_GAP, deadline), holdsOutput);
        }
        return relay;
    }

    /** Ends the relay. An instrument that will not stop costs the connection, but is for the caller to report. */
    private void stop(Deadline deadline) throws AdapterException {
        Relay running = relay;
        relay = null;
        if (running == null) {
            return;
        }
        Reply reply = running.reply();
        boolean wanted = replies.containsValue(reply);
        long most = (long) reply.size() + MOST_UNREAD;
        if (wanted) {
            letRunOut(running, deadline);
        }
        running.end();
        var overtime = new Overtime(deadline);
        boolean talking = false;
        while (!running.isOver() && !overtime.isOver() && reply.size() <= most) {
            talking |= running.advance(overtime.current());
            if (!wanted) {
                reply.remove(reply.size());
            }
        }
        if (!running.isOver()) {
            if (!talking) {
                throw dialogue.wire().loseToSilence();
            }
            dialogue.wire().close(STILL_TALKING);
        }
    }

    /** A relay that ends by itself leaves no doubt about its last byte, so one that is nearly done gets the chance. */
    private static void letRunOut(Relay running, Deadline deadline) throws AdapterException {
        var chance = new Deadline(running.longestSilence(), deadline.cancellation());
        int flooded = running.reply().size() + FLOOD;
        while (!running.isEnding() && !chance.isOver() && running.reply().size() < flooded) {
            running.advance(chance);
        }
    }
}
