package org.gpibworkbench.bridge.server.vxi11;

import java.time.Duration;
import org.gpibworkbench.bridge.backend.adapter.ReadSlices;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.jspecify.annotations.Nullable;

/**
 * One device_read, split into driver calls (slices) so that other clients' steps can run between them. While no other
 * client uses the bus, the slices grow as {@link ReadSlices} plans, so that a meter that restarts its reading whenever
 * it is addressed can finish.
 */
final class SlicedRead {
    private static final Duration MAX_SLICE = Duration.ofSeconds(10);
    private static final Duration MAX_OVERRUN = Duration.ofMillis(300);
    /** Lets one call cover a timeout that lies between two NI-488.2 timeouts, such as PyVISA's default of 2 s. */
    private static final Duration MAX_CANCELLED_OVERRUN = Duration.ofMillis(1700);
    /** On a busy bus, this many slices last 1 s and the rest 300 ms. */
    private static final int FULL_SLICES_WHEN_BUSY = 2;

    private final GatewayOperation operation;
    private final long wanted;
    private final Eos eos;
    private final BusScheduler scheduler;
    private final boolean overruns;
    private @Nullable ReadSlices slices;
    private int busySlices;

    SlicedRead(GatewayOperation operation, long wanted, Eos eos, BusScheduler scheduler) {
        this.operation = operation;
        this.wanted = wanted;
        this.eos = eos;
        this.scheduler = scheduler;
        overruns = !scheduler.cancellingRestartsDriver()
                && operation.timeout() == Timeout.T3S
                && operation.fallsShortOfTimeout(MAX_OVERRUN);
    }

    SharedBus.Reply run() {
        int limit = (int) Math.min(wanted, SharedBus.MAX_DATA);
        Bytes data = Bytes.EMPTY;
        try {
            while (true) {
                int count = limit - data.length();
                Result piece = scheduler.step(
                        operation, device -> readSlice(device, count), overruns, SharedDevice::keepUnread);
                data = data.isEmpty() ? piece.data() : data.concat(piece.data());
                boolean interrupted =
                        piece.wasCancelled() && operation.cancellation().isCancelled();
                if (!(interrupted || timedOut(piece)) || operation.deadline().isOver()) {
                    int reason = (operation.check(piece).status().has(StatusBit.END) ? Vxi11.END_REASON : 0)
                            | (SharedDevice.endsAtEos(data, eos) ? Vxi11.TERM_CHAR_REASON : 0)
                            | (data.length() == wanted ? Vxi11.COUNT_REASON : 0);
                    return new SharedBus.Reply(0, reason, data);
                }
            }
        } catch (Vxi11Exception e) {
            return new SharedBus.Reply(e.error().number(), 0, data);
        }
    }

    private Result readSlice(SharedDevice device, int count) {
        if (count == 0) {
            return Result.success();
        }
        boolean isFirst = slices == null;
        if (slices == null) {
            slices = new ReadSlices(operation.deadline(), MAX_SLICE);
        }
        if (scheduler.othersWaiting() || (!isFirst && scheduler.followsAnother(operation))) {
            return device.read(count, eos, operation.slice(++busySlices > FULL_SLICES_WHEN_BUSY), operation);
        }
        Timeout shortSlice = operation.slice(false);
        Timeout slice = shortSlice == Timeout.T1S
                ? slices.nextStep(overruns ? MAX_CANCELLED_OVERRUN : MAX_OVERRUN)
                : shortSlice;
        operation.allowInterruption(overruns && slice == Timeout.T3S);
        Result piece = device.read(count, eos, slice, operation);
        if (timedOut(piece) && piece.data().isEmpty()) {
            slices.noteSilence();
        }
        return piece;
    }

    private static boolean timedOut(Result slice) {
        return slice.failed() && slice.status().has(StatusBit.TIMO);
    }
}
