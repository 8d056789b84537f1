package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.adapter.Adapter.Received;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.adapter.AdapterListener;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * Reads from instruments. An adapter can stop at EOI or at a terminator, but not after a count, so a reply may have to
 * be cut here. The surplus is kept as the instrument itself would have kept it.
 *
 * <p>A read that has all it asked for leaves the relay running, so a long reply streams through in little memory.
 */
final class PrologixReader {
    private static final int FLOOD = 1 << 20;
    private static final int MAX_UNREAD = 16 << 20;

    /** How long a read that has been cancelled waits for the adapter, before it leaves that to the next operation. */
    private static final Duration CANCEL_WAIT = Duration.ofMillis(100);

    /** How long a read that has timed out waits for the adapter, which is enough to notice one that has died. */
    private static final Duration TIMEOUT_WAIT = GracePeriod.GRACE.plusMillis(300);

    /** How long a reply may lack its terminator, where EOI cannot be seen, before it is taken to be complete. */
    private static final Duration MAX_BLIND_WAIT = Duration.ofSeconds(10);

    /** The least silence that ends such a reply when the timeout comes first. With less, the read times out. */
    private static final Duration MIN_BLIND_WAIT = Duration.ofMillis(500);

    /** How to free an adapter that is reading from a free-running meter, and how to keep that from happening again. */
    static final String FREE_RUNNING_REMEDY = "Switch the meter off and on, or restart the adapter. (An AR488 on an"
            + " Arduino Uno, Nano or Mega restarts by itself at the next connection.) Then give the meter a read"
            + " termination, such as LF, so that the adapter stops after each reading.";

    static final Problem STILL_TALKING = new Problem(
            "An instrument is still talking, and the adapter takes no commands until it stops.",
            "A meter that sends one reading after another without EOI never stops.",
            FREE_RUNNING_REMEDY);

    private static final String STILL_TALKING_DETAIL = STILL_TALKING.toString().replace('\n', ' ');

    private final PrologixProtocol protocol;
    private final PrologixSettings settings;
    private final PrologixModel model;
    private final Consumer<Problem> warnings;
    private final Map<Address, ReplyDecoder> replies = new HashMap<>();
    private final Map<Address, ReadSchedule> schedules = new HashMap<>();

    /** The instruments whose last reply lacked the caller's terminator. Their next reply is read to EOI instead. */
    private final Set<Address> unterminated = new HashSet<>();

    private @Nullable ReadCycle relay;
    private boolean blocked;

    PrologixReader(
            PrologixProtocol protocol, PrologixSettings settings, PrologixModel model, Consumer<Problem> warnings) {
        this.protocol = protocol;
        this.settings = settings;
        this.model = model;
        this.warnings = warnings;
    }

    /** Whether a read from this instrument has to wait for a relay that belongs to another reply. */
    boolean isBusyFor(Address device) {
        return relay != null && !relay.reply().equals(replies.get(device));
    }

    /** Whether the connection was given up because an instrument would not stop talking. */
    boolean isBlocked() {
        return blocked;
    }

    /** The adapter must not be {@linkplain #isBusyFor busy} with another reply. */
    Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException {
        ReplyDecoder reply = replies.computeIfAbsent(device, unused -> new ReplyDecoder(model));
        Optional<Received> received = reply.take(limit, eos);
        try {
            if (received.isEmpty()) {
                received = new Read(device, reply, limit, eos).run(deadline);
            }
        } catch (AdapterException e) {
            throw new AdapterException(e.result().withData(reply.takeUpTo(limit)));
        }
        if (received.isEmpty()) {
            Result over = AdapterException.deadlineOver(deadline, reply.takeUpTo(limit))
                    .result();
            throw new AdapterException(blocked && !over.wasCancelled() ? over.withDetail(STILL_TALKING_DETAIL) : over);
        }
        noteTermination(device, received.get(), eos);
        return received.get();
    }

    /**
     * Frees the adapter for other work, keeping what has not been read. An instrument that will not stop talking costs
     * the connection, but is for the caller to report.
     *
     * @param talkTime how long an instrument may go on talking
     * @param limit when to stop waiting, even for an adapter that is only sitting out its timeout
     * @return whether the adapter has stopped reading
     */
    boolean settle(Deadline talkTime, Deadline limit) throws AdapterException {
        ReadCycle running = relay;
        if (running == null) {
            return true;
        }
        ReplyDecoder reply = running.reply();
        boolean wanted = replies.containsValue(reply);
        long maxSize = (long) reply.size() + MAX_UNREAD;
        if (wanted) {
            letRunOut(running, limit.atMost(ReadCycle.BINARY_LULL));
        }
        running.end();
        while (!running.isOver() && !limit.isOver()) {
            running.advance(limit);
            if (!wanted) {
                reply.takeUpTo(reply.size());
            }
            if (running.isOver()) {
                break;
            } else if (reply.size() > maxSize || (talkTime.isOver() && running.seemsEndless())) {
                relay = null;
                blocked = true;
                protocol.wire().close(STILL_TALKING_DETAIL);
                return false;
            } else if (talkTime.isOver() && running.isOverdue()) {
                throw protocol.wire().loseToSilence();
            }
        }
        relay = running.isOver() ? null : running;
        return running.isOver();
    }

    /** Drops what this instrument has sent, as a write or a clear makes an instrument do. */
    void drop(Address device) {
        replies.remove(device);
    }

    /** Drops what every instrument has sent, and reports how much that was. */
    void dropAll(AdapterListener listener) {
        replies.forEach((device, reply) -> reply.reportUnread(device, listener));
        replies.clear();
    }

    private void noteTermination(Address device, Received received, Eos eos) {
        Bytes data = received.data();
        if (!received.end() || !eos.endsRead(eos.word() & Eos.BYTE)) {
            return;
        } else if (eos.endsRead(data.at(data.length() - 1))) {
            unterminated.remove(device);
        } else {
            unterminated.add(device);
        }
    }

    /** A relay that ends by itself leaves no doubt about its last byte, so one that is nearly done gets the chance. */
    private static void letRunOut(ReadCycle running, Deadline chance) throws AdapterException {
        int flooded = running.reply().size() + FLOOD;
        while (!running.isEnding() && !chance.isOver() && running.reply().size() < flooded) {
            running.advance(chance);
        }
    }

    /** One read, in as many rounds as it takes. */
    private final class Read {
        private final Address device;
        private final ReplyDecoder reply;
        private final int limit;
        private final Eos eos;
        private final ReadSchedule schedule;
        private int roundsWithData;

        /** The only round that has brought data, if that may have ended with an EOI which the adapter did not show. */
        private @Nullable ReadCycle blindRound;

        Read(Address device, ReplyDecoder reply, int limit, Eos eos) {
            this.device = device;
            this.reply = reply;
            this.limit = limit;
            this.eos = eos;
            schedule = schedules.computeIfAbsent(device, unused -> new ReadSchedule(model.maxGap()));
        }

        /** Returns empty if the deadline is over first. */
        Optional<Received> run(Deadline deadline) throws AdapterException {
            schedule.beginRead();
            // Even the shortest timeout gets one round.
            do {
                ReadCycle round = relay == null ? startRound(deadline) : relay;
                round.advance(deadline);
                if (round.isOver()) {
                    finish(round);
                }
                Optional<Received> received = reply.take(limit, eos);
                if (received.isPresent()) {
                    schedule.observe(round);
                    return received;
                }
            } while (!deadline.isOver());
            giveUp(deadline);
            return reply.take(limit, eos);
        }

        private ReadCycle startRound(Deadline deadline) throws AdapterException {
            settings.address(device, deadline);
            ReadMode mode = unterminated.contains(device) ? ReadMode.TO_EOI : ReadMode.prepare(eos, model, settings);
            Duration gap = settings.allowGap(schedule.nextGap(deadline), deadline);
            relay = ReadCycle.start(protocol, model, reply, mode, gap);
            return relay;
        }

        private void finish(ReadCycle round) {
            relay = null;
            schedule.observe(round);
            if (round.latency().isPresent() && reply.size() > 0) {
                boolean blind = !round.mode().marksEoi();
                if (blind && reply.endsWithBlock()) {
                    reply.endMessage();
                }
                boolean mayHaveEnded = ++roundsWithData == 1 && blind && !reply.awaitsPayload();
                blindRound = mayHaveEnded ? round : null;
            } else if (hasBeenSilentFor(MAX_BLIND_WAIT)) {
                endWithoutTerminator();
            }
        }

        private void giveUp(Deadline deadline) throws AdapterException {
            ReadCycle round = relay;
            if (deadline.isCancelled()) {
                settle(deadline, Deadline.after(CANCEL_WAIT));
                return;
            } else if (round != null) {
                if (!settle(deadline, Deadline.after(TIMEOUT_WAIT)) && round.isStillTalking()) {
                    settle(deadline, new Deadline(Timeout.NONE, deadline.cancellation()));
                }
                if (!round.isOver()) {
                    return;
                }
                finish(round);
            }
            reply.stopWaiting();
            if (hasBeenSilentFor(MIN_BLIND_WAIT) && !reply.holdsResult(limit, eos)) {
                endWithoutTerminator();
            }
        }

        private boolean hasBeenSilentFor(Duration time) {
            return blindRound != null && blindRound.silence().compareTo(time) >= 0;
        }

        private void endWithoutTerminator() {
            blindRound = null;
            reply.endMessage();
            warnings.accept(new Problem(
                    "The reply from address " + device + " had no terminator, and may be incomplete.",
                    "An AR488 cannot detect EOI while it reads up to a terminator, so the reply was taken to be over"
                            + " when nothing more came.",
                    "If the instrument ends its replies with EOI alone, set its read termination to none."));
        }
    }
}
