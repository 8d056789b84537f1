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

/** Turns one call into one C call, with the flavour's widths and constants. It checks nothing and mends nothing. */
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

    /** Whether an asynchronous transfer on this handle has yet to be seen to end. */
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
                case IBONL, IBSTOP, IBWAIT -> settle(call, result);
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

    /** A transfer that has begun is not complete until a wait says so, however quickly its bytes moved. */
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

    /** Gives a call that has seen a transfer end that transfer's count and data. Any other has neither. */
    private Result settle(Call call, Result result) {
        // Where NI hands a transfer over to any wait that shows CMPL, linux-gpib does so only to a wait for it.
        boolean handedOver = call.function() != Function.IBWAIT
                || flavour != LibraryFlavour.LINUX_GPIB
                || new Status(call.argument(0)).has(StatusBit.CMPL);
        if (!isTransferring(call.handle()) || !handedOver || !result.status().has(StatusBit.CMPL)) {
            return result.failedWith(ErrorCode.EDVR) ? result : result.withCount(0);
        }
        try (NativeInvocation transfer = Objects.requireNonNull(transfers.remove(call.handle()))) {
            return transfer.collect(result);
        }
    }

    /** Only the descriptor tells whether opening worked: linux-gpib can leave ibsta as the call before set it. */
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
