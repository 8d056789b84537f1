package org.gpibworkbench.bridge.server.vxi11;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * One instrument on the shared bus. All its links use one descriptor, because a driver may queue a status byte on any
 * one descriptor for the address, and the others would never see it.
 */
final class SharedInstrument implements SharedDevice {
    private static final int CLOSED = -1;

    private final Driver driver;
    private final int board;
    private final Address address;
    private final Consumer<Address> noteRemote;

    /** The option values that the descriptor is known to have. */
    private final Map<Option, Integer> settings = new EnumMap<>(Option.class);

    private int handle = CLOSED;

    /** Whether the driver sets END only for EOI, which not every back end can do. It is empty until first needed. */
    private Optional<Boolean> endMeansEoi = Optional.empty();

    private boolean inRemote;

    /** The status byte of a reported service request, kept until a client polls for it. */
    private volatile OptionalInt request = OptionalInt.empty();

    /** The data of a read that ended too late for its client, and whether EOI came with the last byte. */
    private Bytes unread = Bytes.EMPTY;

    private boolean unreadHasEoi;

    SharedInstrument(BusAccess access, Address address) {
        this.driver = access.driver();
        this.board = access.board();
        this.noteRemote = access.noteRemote();
        this.address = address;
    }

    @Override
    public Result write(Bytes data, boolean eoi, GatewayOperation operation) {
        return callAsListener(
                Map.of(Option.TMO, operation.timeout().code(), Option.EOT, eoi ? 1 : 0),
                device -> Call.ibwrt(device, data),
                operation);
    }

    @Override
    public Result read(int count, Eos eos, Timeout slice, GatewayOperation operation) {
        if (!unread.isEmpty()) {
            return takeUnread(count, eos);
        }
        Cancellation cancellation = operation.cancellation();
        Result read = onDescriptor(Map.of(Option.TMO, slice.code(), Option.EOS, eos.word()), cancellation, device -> {
            if (endMeansEoi.isEmpty() && !eos.equals(Eos.OFF)) {
                Call eoiAlone = Call.ibconfig(device, Option.END_BIT_IS_NORMAL, 0);
                endMeansEoi = Optional.of(!driver.call(eoiAlone, cancellation).failed());
            }
            return driver.call(Call.ibrd(device, count), cancellation);
        });
        return endMeansEoi.orElse(false) ? read : SharedDevice.withoutAmbiguousEnd(read, eos);
    }

    @Override
    public void keepUnread(Result read) {
        if (unread.isEmpty()) {
            unreadHasEoi = read.status().has(StatusBit.END);
        }
        unread = read.data().concat(unread);
    }

    @Override
    public Result serialPoll(Timeout slice, GatewayOperation operation) {
        OptionalInt kept = request;
        request = OptionalInt.empty();
        return kept.isPresent()
                ? Result.success().withValue(kept.getAsInt())
                : call(Map.of(Option.SPOLL_TIME, slice.code()), Call::ibrsp, operation.cancellation());
    }

    @Override
    public Result trigger(GatewayOperation operation) {
        return callAsListener(Map.of(Option.TMO, operation.timeout().code()), Call::ibtrg, operation);
    }

    @Override
    public Result clear(GatewayOperation operation) {
        return callAsListener(Map.of(Option.TMO, operation.timeout().code()), Call::ibclr, operation);
    }

    @Override
    public Result remote(GatewayOperation operation) {
        return addressed(driver.call(Call.enableRemote(board, List.of(address)), operation.cancellation()));
    }

    @Override
    public Result local(GatewayOperation operation) {
        return local(operation.timeout(), operation.cancellation());
    }

    /** Drops a late reply that the instrument would have discarded too. */
    void discardUnread() {
        unread = Bytes.EMPTY;
    }

    /** Returns the instrument to local if a link put it in remote, and closes the descriptor. */
    void release(Cancellation cancellation) {
        if (inRemote) {
            local(Timeout.T1S, cancellation);
        }
        request = OptionalInt.empty();
        close(cancellation);
    }

    /**
     * Opens the descriptor if necessary. On success, the value is the descriptor, on which any thread may wait for RQS.
     */
    Result descriptor(Cancellation cancellation) {
        return call(Map.of(), device -> Call.ibwait(device, 0), cancellation).withValue(handle);
    }

    /** Takes the status byte that the driver has queued, and returns whether it requests service. */
    boolean collectRequest(Cancellation cancellation) {
        Result polled = call(Map.of(), Call::ibrsp, cancellation);
        // ESTB also returns a status byte. It only means that later ones were lost.
        boolean requested = (!polled.failed() || polled.failedWith(ErrorCode.ESTB))
                && (polled.value() & Status.REQUESTS_SERVICE) != 0;
        if (requested) {
            request = OptionalInt.of(polled.value());
        }
        return requested;
    }

    /** Returns whether a request's status byte is waiting for a client. Any thread may call this method. */
    boolean hasCollectedRequest() {
        return request.isPresent();
    }

    /** Returns whether the instrument would still be asserting SRQ if the driver or the gateway had not polled it. */
    boolean awaitsService(Cancellation cancellation) {
        return hasCollectedRequest()
                || (handle != CLOSED && descriptor(cancellation).status().has(StatusBit.RQS));
    }

    private Result local(Timeout timeout, Cancellation cancellation) {
        Result result = call(Map.of(Option.TMO, timeout.code()), Call::ibloc, cancellation);
        inRemote &= result.failed();
        return result;
    }

    /** Makes a call that addresses the instrument to listen, which puts it in remote. */
    private Result callAsListener(Map<Option, Integer> wanted, IntFunction<Call> call, GatewayOperation operation) {
        discardUnread();
        return addressed(call(wanted, call, operation.cancellation()));
    }

    private Result addressed(Result result) {
        inRemote = true;
        if (!result.failed()) {
            noteRemote.accept(address);
        }
        return result;
    }

    /**
     * Returns kept data, stopping where a driver's read would. If the data runs out first, the result is a timeout, so
     * the read continues on the bus.
     */
    private Result takeUnread(int count, Eos eos) {
        int length = 0;
        boolean atEos = false;
        while (length < Math.min(count, unread.length()) && !atEos) {
            atEos = eos.endsRead(unread.at(length++));
        }
        Bytes data = unread.slice(0, length);
        unread = unread.slice(length, unread.length());
        boolean eoi = unread.isEmpty() && unreadHasEoi;
        Result result = eoi || atEos || length == count ? Result.success() : Result.timedOut();
        return result.with(StatusBit.END, eoi).withCount(length).withData(data);
    }

    private Result call(Map<Option, Integer> wanted, IntFunction<Call> call, Cancellation cancellation) {
        return onDescriptor(wanted, cancellation, device -> driver.call(call.apply(device), cancellation));
    }

    /**
     * Runs work on the descriptor. A descriptor becomes invalid when its interface reconnects. A call on an invalid
     * descriptor sends nothing, so it is safe to retry on a new one.
     */
    private Result onDescriptor(Map<Option, Integer> wanted, Cancellation cancellation, IntFunction<Result> work) {
        Result result = attempt(wanted, cancellation, work);
        if (!result.failedWith(ErrorCode.EHDL)) {
            return result;
        }
        close(cancellation);
        return attempt(wanted, cancellation, work);
    }

    private Result attempt(Map<Option, Integer> wanted, Cancellation cancellation, IntFunction<Result> work) {
        if (handle == CLOSED) {
            Result opened = driver.call(Call.ibdev(board, address, Timeout.T1S, true, Eos.OFF), cancellation);
            if (opened.failed()) {
                return opened.withCount(0);
            }
            handle = opened.value();
            settings.putAll(Map.of(Option.TMO, Timeout.T1S.code(), Option.EOT, 1, Option.EOS, Eos.OFF.word()));
        }
        for (Map.Entry<Option, Integer> setting : wanted.entrySet()) {
            if (!setting.getValue().equals(settings.put(setting.getKey(), setting.getValue()))) {
                Result set = driver.call(Call.ibconfig(handle, setting.getKey(), setting.getValue()), cancellation);
                if (set.failed()) {
                    settings.remove(setting.getKey());
                    return set.withCount(0);
                }
            }
        }
        return work.apply(handle);
    }

    private void close(Cancellation cancellation) {
        if (handle != CLOSED) {
            driver.call(Call.ibonl(handle, false), cancellation);
        }
        handle = CLOSED;
        settings.clear();
        endMeansEoi = Optional.empty();
    }
}
