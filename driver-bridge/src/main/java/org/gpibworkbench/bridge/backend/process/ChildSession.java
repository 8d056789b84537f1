package org.gpibworkbench.bridge.backend.process;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntSupplier;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/** One child, with everything that is lost when it dies: its descriptors, and each handle's timeouts. */
final class ChildSession implements AutoCloseable {
    private final ChildProcess child;
    private final IntSupplier newDescriptor;
    private final Map<Integer, Integer> descriptorsInChild = new HashMap<>();
    private final Map<Integer, HandleTimeouts> timeouts = new HashMap<>();

    ChildSession(ChildProcess child, IntSupplier newDescriptor) {
        this.child = child;
        this.newDescriptor = newDescriptor;
    }

    void closeIfUnusable() {
        child.closeIfUnusable();
    }

    DriverInfo info() {
        return child.info();
    }

    boolean isAlive() {
        return child.isAlive();
    }

    boolean hasOpen(int descriptor) {
        return descriptorsInChild.containsKey(descriptor);
    }

    /** Runs a call on a board, or on a descriptor that is open here. */
    Result call(Call call, Cancellation cancellation) {
        int handle = call.handle();
        if (!timeouts.containsKey(handle) && (hasOpen(handle) || waitsOnTheBus(call))) {
            // The timeout of a board, or of a device that was opened by name, comes from the driver's own settings.
            Result asked = send(Call.ibask(handle, Option.TMO), cancellation);
            if (!isAlive()) {
                return asked;
            }
            if (!asked.failed()) {
                noteOpened(handle, asked.value());
            }
        }
        Result result = send(call, cancellation);
        if (call.function() == Function.IBONL && (call.argument(0) == 0 || !hasOpen(handle))) {
            descriptorsInChild.remove(handle);
            timeouts.remove(handle);
        } else if (call.function().opens() && !result.failed()) {
            int descriptor = newDescriptor.getAsInt();
            descriptorsInChild.put(descriptor, result.value());
            if (call.function() == Function.IBDEV) {
                noteOpened(descriptor, call.argument(2));
            }
            return result.withValue(descriptor);
        } else if (!result.failed()) {
            timeouts.computeIfPresent(handle, (same, before) -> before.after(call));
        }
        return result;
    }

    @Override
    public void close() {
        child.close();
    }

    private Result send(Call call, Cancellation cancellation) {
        int handle = call.handle();
        Call inChild = call.on(descriptorsInChild.getOrDefault(handle, handle));
        Optional<Duration> timeout =
                timeouts.getOrDefault(handle, HandleTimeouts.DEFAULT).limit(call);
        return info().cancellable() || isBrief(call)
                ? child.callWithGrace(inChild, timeout, cancellation)
                : child.call(inChild, timeout, cancellation);
    }

    private void noteOpened(int handle, int timeoutCode) {
        Timeout.ofCode(timeoutCode).ifPresent(timeout -> timeouts.put(handle, HandleTimeouts.openedWith(timeout)));
    }

    /**
     * Returns whether the call should return at once, like the calls that implement waits and asynchronous transfers.
     */
    private static boolean isBrief(Call call) {
        return switch (call.function()) {
            case IBASK, IBCMDA, IBLCK, IBRDA, IBSTOP, IBWRTA, TEST_SRQ -> true;
            case IBWAIT -> call.argument(0) == 0 || new Status(call.argument(0)).has(StatusBit.CMPL);
            default -> false;
        };
    }

    private static boolean waitsOnTheBus(Call boardCall) {
        return switch (boardCall.longhand().function()) {
            case IBASK, IBCONFIG, IBDEV, IBFIND, IBLCK, IBLINES, IBONL, IBSIC, IBSTOP, TEST_SRQ -> false;
            case IBWAIT -> !isBrief(boardCall);
            default -> true;
        };
    }
}
