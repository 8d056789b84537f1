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
 * One {@code ++read}, during which the adapter forwards an instrument's bytes. The adapter stops at EOI, at a stop byte
 * or after a gap between bytes, but does not report that it has stopped. The data or a silence suggests it, and the
 * answer to a {@link SyncQuery} confirms it.
 *
 * <p>Descriptions of the adapters disagree on whether input aborts a running read or waits behind it. Either is safe,
 * because the bytes that an aborted read did not take stay in the instrument for the next one.
 */
final class ReadCycle {
    /** A silence that is longer than the pauses that USB, TCP and instruments put into a reply in progress. */
    private static final Duration IDLE_TIME = Duration.ofMillis(50);

    /** The silence after which a marker in binary data is treated as EOI. */
    static final Duration BINARY_IDLE_TIME = Duration.ofMillis(550);

    /** How late an adapter may answer the sync query while the caller still has time. */
    private static final Duration MAX_DELAY = Duration.ofSeconds(5);

    private final PrologixLink link;
    private final SyncQuery syncQuery;
    private final PrologixModel model;
    private final ReplyDecoder reply;
    private final ReadMode mode;
    private final Duration gap;
    private final long startedAt = System.nanoTime();
    private long lastDataAt = startedAt;
    private long syncSentAt;
    private SyncQuery.@Nullable Watch watch;
    private ReplyDecoder.Ending ending = ReplyDecoder.Ending.MAYBE_ABORTED;
    private boolean readPastSync;
    private @Nullable Duration latency;

    private ReadCycle(PrologixProtocol protocol, PrologixModel model, ReplyDecoder reply, ReadMode mode, Duration gap) {
        this.link = protocol.link();
        this.syncQuery = protocol.syncQuery();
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
        protocol.link().send(PrologixCommands.commands(mode.line()));
        reply.beginCycle(mode);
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

    /** Whether the cycle has taken so much longer than its gap that the addressing must have timed out too. */
    boolean hasStalled() {
        return model.isAr488() && since(startedAt).compareTo(model.maxStall(gap).minus(IDLE_TIME)) >= 0;
    }

    /** Returns the time since the last data byte arrived. */
    Duration silence() {
        return since(lastDataAt);
    }

    boolean isEnding() {
        return watch != null;
    }

    boolean isOver() {
        return watch != null && watch.isAnswered();
    }

    /** Whether data has arrived since the sync query was sent. */
    boolean isStillTalking() {
        return isEnding() && lastDataAt - syncSentAt > 0;
    }

    /** Whether data has kept coming for longer after the sync query than one late reply would explain. */
    boolean seemsEndless() {
        return isEnding()
                && lastDataAt - syncSentAt > gap.plus(GracePeriod.GRACE).toNanos();
    }

    /** Whether a working adapter would have answered the sync query by now. */
    boolean isOverdue() {
        return isEnding() && delay().compareTo(GracePeriod.GRACE) >= 0;
    }

    /** Waits for more bytes, or for a silence that shows the read to be over. */
    void advance(Deadline deadline) throws AdapterException {
        Bytes arrived = link.receive(deadline.atMost(isEnding() ? IDLE_TIME : timeToSync()));
        if (!arrived.isEmpty()) {
            accept(watch == null ? arrived : watch.filter(arrived));
        } else if (isEnding()) {
            readPastSync |= isReadingPastSync();
            if (delay().compareTo(MAX_DELAY) >= 0) {
                throw link.failOnSilence();
            }
        } else if (timeToSync().compareTo(Duration.ZERO) <= 0) {
            end();
        }
        if (isOver()) {
            reply.endCycle(readPastSync ? ReplyDecoder.Ending.TIMED_OUT : ending);
        } else if (reply.isComplete() || (holdsOutput() && reply.endsInLine())) {
            end();
        }
    }

    /**
     * Sends the sync query, unless that has been done. An empty line goes first, in case aborting the read consumes a
     * byte.
     */
    void end() throws AdapterException {
        if (!isEnding()) {
            if (model.finishesEveryRead() || silence().compareTo(binaryIdleTime()) >= 0) {
                ending = ReplyDecoder.Ending.FINISHED;
            }
            link.send(PrologixCommands.commands("").concat(syncQuery.question()));
            watch = syncQuery.watch();
            syncSentAt = System.nanoTime();
        }
    }

    private void accept(Bytes data) {
        if (!data.isEmpty()) {
            lastDataAt = System.nanoTime();
            readPastSync = false;
            reply.add(data);
            if (latency == null && reply.hasReceivedData()) {
                latency = since(startedAt);
            }
        }
    }

    /** How much longer the silence has to last before the sync query is sent. */
    private Duration timeToSync() {
        Duration needed = gap.plus(IDLE_TIME);
        if (reply.seemsComplete()) {
            needed = IDLE_TIME;
        } else if (reply.mayBeComplete() || holdsOutput()) {
            // A picture can take hundreds of cycles, and asking early does no harm where that cannot abort the read.
            needed = mode.isPicture() && model.finishesEveryRead() ? IDLE_TIME : binaryIdleTime();
        }
        return needed.minus(silence());
    }

    private Duration binaryIdleTime() {
        return Collections.min(List.of(BINARY_IDLE_TIME, gap.plus(IDLE_TIME)));
    }

    /**
     * Returns whether the adapter is still reading. After EOI it answers the sync query at once, so a delay of most of
     * a gap shows that EOI has not come.
     */
    private boolean isReadingPastSync() {
        Duration waited = Collections.min(List.of(since(syncSentAt), silence()));
        return waited.compareTo(gap.minus(IDLE_TIME).multipliedBy(2).dividedBy(3)) >= 0;
    }

    /** How late the answer to the sync query is. */
    private Duration delay() {
        return Collections.min(List.of(since(syncSentAt), silence().minus(model.maxStall(gap))));
    }

    private boolean holdsOutput() {
        return model.holdsOutput(link.transport());
    }

    private static Duration since(long nanoTime) {
        return Duration.ofNanos(System.nanoTime() - nanoTime);
    }
}
