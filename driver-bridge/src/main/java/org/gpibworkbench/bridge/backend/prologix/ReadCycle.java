package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * One {@code ++read}, during which the adapter passes an instrument's bytes on. It stops at EOI, at a stop byte or after
 * a gap, and does not say so: the data or a silence suggests it, and the fence confirms it.
 *
 * <p>Input may abort a running read or wait behind it; the sources disagree. Either is safe, because what an aborted
 * read did not take stays in the instrument for the next one.
 */
final class ReadCycle {
    /** Longer than the pauses that USB, TCP and instruments put into a reply that is flowing. */
    private static final Duration LULL = Duration.ofMillis(50);

    /** The silence after which a marker in binary data is taken for EOI. */
    static final Duration BINARY_LULL = Duration.ofMillis(550);

    /** How long an adapter may be late with the fence while the caller still has time. */
    private static final Duration MAX_DELAY = Duration.ofSeconds(5);

    private final PrologixLink wire;
    private final SyncQuery fence;
    private final PrologixModel model;
    private final ReplyDecoder reply;
    private final ReadMode mode;
    private final Duration gap;
    private final long startedAt = System.nanoTime();
    private long lastDataAt = startedAt;
    private long fenceSentAt;
    private SyncQuery.@Nullable Watch watch;
    private ReplyDecoder.Ending ending = ReplyDecoder.Ending.MAYBE_ABORTED;
    private boolean outlastedFence;
    private @Nullable Duration latency;

    private ReadCycle(PrologixProtocol protocol, PrologixModel model, ReplyDecoder reply, ReadMode mode, Duration gap) {
        this.wire = protocol.wire();
        this.fence = protocol.fence();
        this.model = model;
        this.reply = reply;
        this.mode = mode;
        this.gap = gap;
    }

    /**
     * Starts reading from the addressed instrument.
     *
     * @param gap how long the adapter has been told to wait for each byte
     */
    static ReadCycle start(
            PrologixProtocol protocol, PrologixModel model, ReplyDecoder reply, ReadMode mode, Duration gap)
            throws AdapterException {
        protocol.wire().send(PrologixCommands.commands(mode.line()));
        reply.beginRound(mode);
        return new ReadCycle(protocol, model, reply, mode, gap);
    }

    ReplyDecoder reply() {
        return reply;
    }

    ReadMode mode() {
        return mode;
    }

    /** How long the instrument took to send its first byte, or empty if it has sent none. */
    Optional<Duration> latency() {
        return Optional.ofNullable(latency);
    }

    /** Whether it has taken so much longer than its gap that the addressing must have timed out too. */
    boolean hasStalled() {
        return model.isAr488() && since(startedAt).compareTo(model.maxStall(gap).minus(LULL)) >= 0;
    }

    /** How long ago its last data byte arrived. */
    Duration silence() {
        return since(lastDataAt);
    }

    boolean isEnding() {
        return watch != null;
    }

    boolean isOver() {
        return watch != null && watch.isAnswered();
    }

    /** Whether data has arrived since the fence was sent. */
    boolean isStillTalking() {
        return isEnding() && lastDataAt - fenceSentAt > 0;
    }

    /** Whether data has kept coming for longer after the fence than one late reply would explain. */
    boolean seemsEndless() {
        return isEnding()
                && lastDataAt - fenceSentAt > gap.plus(GracePeriod.GRACE).toNanos();
    }

    /** Whether a working adapter would have answered the fence by now. */
    boolean isOverdue() {
        return isEnding() && delay().compareTo(GracePeriod.GRACE) >= 0;
    }

    /** Waits for more bytes, or for a silence that shows the read to be over. */
    void advance(Deadline deadline) throws AdapterException {
        Bytes arrived = wire.receive(deadline.atMost(isEnding() ? LULL : timeToFence()));
        if (!arrived.isEmpty()) {
            accept(watch == null ? arrived : watch.sift(arrived));
        } else if (isEnding()) {
            outlastedFence |= isOutlastingFence();
            if (delay().compareTo(MAX_DELAY) >= 0) {
                throw wire.loseToSilence();
            }
        } else if (timeToFence().compareTo(Duration.ZERO) <= 0) {
            end();
        }
        if (isOver()) {
            reply.endRound(outlastedFence ? ReplyDecoder.Ending.TIMED_OUT : ending);
        } else if (reply.isComplete() || (holdsOutput() && reply.endsInLine())) {
            end();
        }
    }

    /** Sends the fence, unless that has been done. An empty line goes first, in case aborting uses a byte up. */
    void end() throws AdapterException {
        if (!isEnding()) {
            if (model.finishesEveryRead() || silence().compareTo(binaryLull()) >= 0) {
                ending = ReplyDecoder.Ending.FINISHED;
            }
            wire.send(PrologixCommands.commands("").concat(fence.question()));
            watch = fence.watch();
            fenceSentAt = System.nanoTime();
        }
    }

    private void accept(Bytes data) {
        if (!data.isEmpty()) {
            lastDataAt = System.nanoTime();
            outlastedFence = false;
            reply.add(data);
            if (latency == null && reply.hasHeard()) {
                latency = since(startedAt);
            }
        }
    }

    /** How much longer the silence has to last before the fence is sent. */
    private Duration timeToFence() {
        Duration needed = gap.plus(LULL);
        if (reply.seemsComplete()) {
            needed = LULL;
        } else if (reply.mayBeComplete() || holdsOutput()) {
            needed = binaryLull();
        }
        return needed.minus(silence());
    }

    private Duration binaryLull() {
        return Collections.min(List.of(BINARY_LULL, gap.plus(LULL)));
    }

    /** After EOI the fence is answered at once. If it waits for most of a gap, the adapter is still reading. */
    private boolean isOutlastingFence() {
        Duration waited = Collections.min(List.of(since(fenceSentAt), silence()));
        return waited.compareTo(gap.minus(LULL).multipliedBy(2).dividedBy(3)) >= 0;
    }

    /** How late the answer to the fence is. */
    private Duration delay() {
        return Collections.min(List.of(since(fenceSentAt), silence().minus(model.maxStall(gap))));
    }

    private boolean holdsOutput() {
        return model.holdsOutput(wire.medium());
    }

    private static Duration since(long nanoTime) {
        return Duration.ofNanos(System.nanoTime() - nanoTime);
    }
}
