package org.gpibworkbench.bridge.prologix;

import java.time.Duration;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.portable.AdapterException;
import org.jspecify.annotations.Nullable;

/**
 * One {@code ++read eoi}, during which the adapter passes an instrument's bytes on. It stops at EOI or after a gap,
 * and does not say so: silence suggests it, and the fence confirms it.
 *
 * <p>Input may abort a running read or wait behind it; the sources disagree. Either is safe, because what an aborted
 * read did not take stays in the instrument for the next one.
 */
final class Relay {
    /** Longer than the pauses that USB, TCP and instruments put into a reply that is flowing. */
    private static final Duration LULL = Duration.ofMillis(50);
    /** An adapter that is alive answers the fence within one gap. */
    private static final Duration DEAD_SILENCE = Duration.ofSeconds(5);

    private final Wire wire;
    private final Fence fence;
    private final Reply reply;
    private final Duration gap;
    private final boolean holdsOutput;
    private long lastActive = System.nanoTime();
    private Fence.@Nullable Watch watch;
    private boolean ranOut;

    private Relay(Dialogue dialogue, Reply reply, Duration gap, boolean holdsOutput) {
        this.wire = dialogue.wire();
        this.fence = dialogue.fence();
        this.reply = reply;
        this.gap = gap;
        this.holdsOutput = holdsOutput;
    }

    /**
     * Starts reading from the addressed instrument.
     *
     * @param gap how long the adapter has been told to wait for each byte
     * @param holdsOutput whether it may keep what follows the last LF to itself until it has another line to send
     */
    static Relay start(Dialogue dialogue, Reply reply, Duration gap, boolean holdsOutput) throws AdapterException {
        dialogue.wire().send(Lines.commands("++read eoi"));
        reply.beginRound();
        return new Relay(dialogue, reply, gap, holdsOutput);
    }

    Reply reply() {
        return reply;
    }

    /** The silence after which the adapter has certainly stopped reading. */
    Duration longestSilence() {
        return gap.plus(LULL);
    }

    boolean isEnding() {
        return watch != null;
    }

    boolean isOver() {
        return watch != null && watch.isAnswered();
    }

    /** Waits for more bytes or for a telling silence, and returns whether bytes came. */
    boolean advance(Deadline deadline) throws AdapterException {
        Duration patience = patience();
        Bytes arrived = wire.receive(deadline.atMost(patience.minus(silence())));
        if (!arrived.isEmpty()) {
            lastActive = System.nanoTime();
            reply.add(watch == null ? arrived : watch.sift(arrived));
            if (isOver()) {
                reply.endRound(ranOut);
            }
        } else if (silence().compareTo(patience) >= 0) {
            if (isEnding()) {
                throw wire.loseToSilence();
            }
            ranOut = silence().compareTo(longestSilence()) >= 0;
            end();
        }
        return !arrived.isEmpty();
    }

    /** Sends the fence, unless that has been done. An empty line goes first, in case aborting uses a byte up. */
    void end() throws AdapterException {
        if (!isEnding()) {
            wire.send(Lines.commands("").concat(fence.question()));
            watch = fence.watch();
            lastActive = System.nanoTime();
        }
    }

    private Duration patience() {
        if (isEnding()) {
            return DEAD_SILENCE;
        }
        return reply.seemsComplete() || (holdsOutput && reply.endsInLine()) ? LULL : longestSilence();
    }

    private Duration silence() {
        return Duration.ofNanos(System.nanoTime() - lastActive);
    }
}
