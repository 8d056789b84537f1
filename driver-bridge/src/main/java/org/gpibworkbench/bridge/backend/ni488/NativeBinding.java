package org.gpibworkbench.bridge.backend.ni488;

import com.sun.jna.ptr.PointerByReference;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.gpibworkbench.bridge.backend.process.ShimMarkers;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.jspecify.annotations.Nullable;

/**
 * Turns one call into one C call, with the flavour's integer widths and constants. It neither validates arguments nor
 * corrects results.
 */
final class NativeBinding {
    private final SharedLibrary library;
    private final LibraryFlavour flavour;
    private final StatusSource status;
    /** The asynchronous transfers whose buffers the library may still be using, by handle. */
    private final Map<Integer, NativeInvocation> transfers = new HashMap<>();

    private NativeBinding(SharedLibrary library, LibraryFlavour flavour, StatusSource status) {
        this.library = library;
        this.flavour = flavour;
        this.status = status;
    }

    static NativeBinding to(Path file) throws GpibException {
        SharedLibrary library = SharedLibrary.open(file);
        if (library.exports(ShimMarkers.SYMBOL)) {
            throw ShimMarkers.refusal(file);
        }
        return new NativeBinding(
                library,
                LibraryFlavour.of(library::exports).orElseThrow(() -> LoadProblems.notGpib(file, "ibdev")),
                StatusSource.of(library).orElseThrow(() -> LoadProblems.notGpib(file, "ThreadIbsta")));
    }

    LibraryFlavour flavour() {
        return flavour;
    }

    Optional<String> version() {
        if (!library.exports("ibvers")) {
            return Optional.empty();
        }
        var text = new PointerByReference();
        library.call("ibvers", text);
        return Optional.ofNullable(text.getValue()).map(pointer -> pointer.getString(0));
    }

    /** Runs a call whose handle is the library's own. */
    Result run(Call call) {
        return ifExported(() -> dispatch(call));
    }

    /** Only GPIB32 and linux-gpib have this function. */
    Result ibeos(int handle, int word) {
        return ifExported(() -> invoke("ibeos", handle, word));
    }

    /** Returns whether this handle has an asynchronous transfer whose completion has not been collected yet. */
    boolean isTransferring(int handle) {
        return transfers.containsKey(handle);
    }

    private static Result ifExported(Supplier<Result> function) {
        try {
            return function.get();
        } catch (SharedLibrary.MissingFunctionException e) {
            return Result.failure(ErrorCode.ECAP, String.valueOf(e.getMessage()));
        }
    }

    private Result dispatch(Call call) {
        Function function = call.function();
        if (function.isAsynchronous()) {
            return start(call);
        }
        try (var invocation = new NativeInvocation(call, flavour)) {
            int returned = library.call(symbol(function), invocation.arguments());
            if (function.opens()) {
                return opened(returned);
            }
            Result result = invocation.collect(status.read(library));
            return switch (function) {
                case IBONL, IBSTOP, IBWAIT -> collectTransfer(call, result);
                // With this call alone, every library leaves the previous value in iberr.
                case IBPPC -> result.failed() ? result : result.withPrevious(result.iberr());
                default -> result;
            };
        }
    }

    private String symbol(Function function) {
        String other = switch (function) {
            case IBFIND -> "ibfindA"; // In NI's headers the plain name is a macro for this narrow-character form.
            case ALL_SPOLL -> "AllSPoll"; // ADLINK's only spelling.
            default -> function.symbol();
        };
        return library.exports(other) ? other : function.symbol();
    }

    /**
     * Starts an asynchronous transfer. It is not reported as complete until a wait collects it, however quickly it
     * finished.
     */
    private Result start(Call call) {
        if (isTransferring(call.handle())) {
            return Result.failure(ErrorCode.EOIP, "");
        }
        var transfer = new NativeInvocation(call, flavour);
        Result result = invoke(call.function().symbol(), transfer.arguments());
        if (result.failed()) {
            transfer.close();
            return result;
        }
        transfers.put(call.handle(), transfer);
        return result.with(StatusBit.CMPL, false);
    }

    /**
     * Adds the count and data of an asynchronous transfer to the result of the call that saw it complete. Other calls
     * get neither.
     */
    private Result collectTransfer(Call call, Result result) {
        // NI-488.2 returns a transfer's outcome to any wait that shows CMPL. linux-gpib returns it only to a wait whose
        // mask includes CMPL.
        boolean returnsOutcome = call.function() != Function.IBWAIT
                || flavour != LibraryFlavour.LINUX_GPIB
                || new Status(call.argument(0)).has(StatusBit.CMPL);
        if (!isTransferring(call.handle())
                || !returnsOutcome
                || !result.status().has(StatusBit.CMPL)) {
            return result.failedWith(ErrorCode.EDVR) ? result : result.withCount(0);
        }
        try (NativeInvocation transfer = Objects.requireNonNull(transfers.remove(call.handle()))) {
            return transfer.collect(result);
        }
    }

    /**
     * Returns the result of an open. Only the descriptor shows whether it succeeded, because linux-gpib can leave ibsta
     * unchanged from the previous call.
     */
    private Result opened(int descriptor) {
        Result result = status.read(library);
        if (descriptor >= 0) {
            return result.with(StatusBit.ERR, false).withValue(descriptor);
        }
        return new Result(
                Status.of(StatusBit.ERR, StatusBit.CMPL), result.iberr(), result.count(), -1, Bytes.EMPTY, "");
    }

    private Result invoke(String symbol, @Nullable Object... arguments) {
        library.call(symbol, arguments);
        return status.read(library);
    }
}
