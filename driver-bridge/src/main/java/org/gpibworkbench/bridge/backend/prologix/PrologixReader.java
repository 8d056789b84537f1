package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.PictureStream;
import org.gpibworkbench.bridge.backend.ReadPreview;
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
 * be split here. The rest is kept for the next read, as the instrument itself would have kept it.
 *
 * <p>A read that has all the bytes that it asked for leaves its {@link ReadCycle} running, so a long reply streams
 * through in little memory.
 */
final class PrologixReader {
    private static final int MAX_DRAIN_BYTES = 1 << 20;
    private static final int MAX_UNREAD_BYTES = 16 << 20;

    /** How long a read that has been cancelled waits for the adapter, before it leaves that to the next operation. */
    private static final Duration CANCEL_WAIT = Duration.ofMillis(100);

    /** How long a read that has timed out waits for the adapter, which is enough to notice one that has died. */
    private static final Duration TIMEOUT_WAIT = GracePeriod.GRACE.plusMillis(300);

    /** How long a reply may lack its terminator, where EOI cannot be seen, before it is taken to be complete. */
    private static final Duration MAX_TERMINATOR_WAIT = Duration.ofSeconds(10);

    /**
     * The minimum silence that ends a reply without a terminator when the timeout comes first. With less, the read
     * times out.
     */
    private static final Duration MIN_TERMINATOR_WAIT = Duration.ofMillis(500);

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

    private @Nullable ReadCycle activeCycle;
    private boolean blocked;

    PrologixReader(
            PrologixProtocol protocol, PrologixSettings settings, PrologixModel model, Consumer<Problem> warnings) {
        this.protocol = protocol;
        this.settings = settings;
        this.model = model;
        this.warnings = warnings;
    }

    /** Returns whether a read from this instrument has to wait for a read cycle that belongs to another reply. */
    boolean isBusyFor(Address device) {
        return activeCycle != null && !activeCycle.reply().equals(replies.get(device));
    }

    /** Returns whether the connection was closed because an instrument would not stop talking. */
    boolean isBlocked() {
        return blocked;
    }

    /** Reads up to {@code limit} bytes. The adapter must not be {@linkplain #isBusyFor busy} with another reply. */
    Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException {
        ReplyDecoder reply = replies.computeIfAbsent(device, unused -> new ReplyDecoder(model));
        ReadPreview.offer(reply::peek);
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
     * Ends the running read cycle, and keeps the data that has not been read. If an instrument will not stop talking,
     * this closes the connection and leaves it to the caller to report that.
     *
     * @param talkTime how long an instrument may go on talking
     * @param limit when to stop waiting, even for an adapter that is only waiting for its timeout
     * @return whether the adapter has stopped reading
     */
    boolean stopReading(Deadline talkTime, Deadline limit) throws AdapterException {
        ReadCycle running = activeCycle;
        if (running == null) {
            return true;
        }
        ReplyDecoder reply = running.reply();
        boolean wanted = replies.containsValue(reply);
        long maxSize = (long) reply.size() + MAX_UNREAD_BYTES;
        if (wanted) {
            drain(running, limit.atMost(ReadCycle.BINARY_IDLE_TIME));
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
                activeCycle = null;
                blocked = true;
                protocol.link().close(STILL_TALKING_DETAIL);
                return false;
            } else if (talkTime.isOver() && running.isOverdue()) {
                throw protocol.link().failOnSilence();
            }
        }
        activeCycle = running.isOver() ? null : running;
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
        if (!received.end() || !eos.endsRead(eos.word() & Eos.BYTE) || PictureStream.isReadWith(eos)) {
            return;
        } else if (eos.endsRead(data.at(data.length() - 1))) {
            unterminated.remove(device);
        } else {
            unterminated.add(device);
        }
    }

    /** Gives a read cycle that is nearly done the time to end by itself, which leaves no doubt about its last byte. */
    private static void drain(ReadCycle running, Deadline deadline) throws AdapterException {
        int maxSize = running.reply().size() + MAX_DRAIN_BYTES;
        while (!running.isEnding() && !deadline.isOver() && running.reply().size() < maxSize) {
            running.advance(deadline);
        }
    }

    /** One read, which takes one or more read cycles. */
    private final class Read {
        private final Address device;
        private final ReplyDecoder reply;
        private final int limit;
        private final Eos eos;
        private final ReadSchedule schedule;
        private int cyclesWithData;

        /** The only cycle that has delivered data, if it may have ended with an EOI that the adapter did not report. */
        private @Nullable ReadCycle cycleWithHiddenEoi;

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
            // Even the shortest timeout gets one cycle.
            do {
                ReadCycle cycle = activeCycle == null ? startCycle(deadline) : activeCycle;
                cycle.advance(deadline);
                if (cycle.isOver()) {
                    finish(cycle);
                }
                Optional<Received> received = reply.take(limit, eos);
                if (received.isPresent()) {
                    schedule.observe(cycle);
                    return received;
                }
            } while (!deadline.isOver());
            finishAtDeadline(deadline);
            return reply.take(limit, eos);
        }

        private ReadCycle startCycle(Deadline deadline) throws AdapterException {
            settings.address(device, deadline);
            boolean readsToEoi = unterminated.contains(device) && !PictureStream.isReadWith(eos);
            ReadMode mode = ReadMode.prepare(readsToEoi ? Eos.OFF : eos, model, settings);
            Duration gap = settings.setReadTimeout(schedule.nextGap(deadline), deadline);
            activeCycle = ReadCycle.start(protocol, model, reply, mode, gap);
            return activeCycle;
        }

        private void finish(ReadCycle cycle) {
            activeCycle = null;
            schedule.observe(cycle);
            if (cycle.latency().isPresent() && reply.size() > 0) {
                boolean hidesEoi = !cycle.mode().marksEoi();
                if (hidesEoi && reply.endsWithBlock()) {
                    reply.endMessage();
                }
                boolean mayHaveEnded =
                        ++cyclesWithData == 1 && hidesEoi && !reply.awaitsPayload() && !PictureStream.isReadWith(eos);
                cycleWithHiddenEoi = mayHaveEnded ? cycle : null;
            } else if (hasBeenSilentFor(MAX_TERMINATOR_WAIT)) {
                endWithoutTerminator();
            }
        }

        private void finishAtDeadline(Deadline deadline) throws AdapterException {
            ReadCycle cycle = activeCycle;
            if (deadline.isCancelled()) {
                stopReading(deadline, Deadline.after(CANCEL_WAIT));
                return;
            } else if (cycle != null && PictureStream.isReadWith(eos)) {
                // The cycle is left to the next read. A picture that resumed while it was being ended would seem
                // endless.
                return;
            } else if (cycle != null) {
                if (!stopReading(deadline, Deadline.after(TIMEOUT_WAIT)) && cycle.isStillTalking()) {
                    stopReading(deadline, new Deadline(Timeout.NONE, deadline.cancellation()));
                }
                if (!cycle.isOver()) {
                    return;
                }
                finish(cycle);
            }
            reply.stopWaiting();
            if (hasBeenSilentFor(MIN_TERMINATOR_WAIT) && !reply.holdsResult(limit, eos)) {
                endWithoutTerminator();
            }
        }

        private boolean hasBeenSilentFor(Duration time) {
            return cycleWithHiddenEoi != null && cycleWithHiddenEoi.silence().compareTo(time) >= 0;
        }

        private void endWithoutTerminator() {
            cycleWithHiddenEoi = null;
            reply.endMessage();
            warnings.accept(new Problem(
                    "The reply from address " + device + " had no terminator, and may be incomplete.",
                    "An AR488 cannot detect EOI while it reads up to a terminator, so the reply was assumed"
                            + " to be complete when no more data arrived.",
                    "If the instrument ends its replies with EOI alone, set its read termination to none."));
        }
    }
}
