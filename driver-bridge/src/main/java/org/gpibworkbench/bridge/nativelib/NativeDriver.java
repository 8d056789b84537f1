package org.gpibworkbench.bridge.nativelib;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.driver.support.Arguments;
import org.gpibworkbench.bridge.driver.support.ListenerSearch;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * Runs calls in a GPIB library that is loaded into this process. A crash there is a crash here, and a call that has
 * begun cannot be cancelled, so applications use {@code HostedDriver}, which runs this class in a child process.
 *
 * <p>Descriptors are this driver's own, above every board index: those of linux-gpib start at 16, and are reused.
 */
public final class NativeDriver implements Driver {
    /** The lowest descriptor. A handle from 0 up to this is a board's index. */
    public static final int FIRST_DESCRIPTOR = 100;

    private final NativeLibrary library;
    private final Binding binding;
    private final Dialect dialect;
    private final Map<Integer, Integer> devices = new HashMap<>();
    private int nextDescriptor = FIRST_DESCRIPTOR;

    private NativeDriver(Path file, Binding binding) {
        this.library = new NativeLibrary(file, binding.flavour(), binding.version());
        this.binding = binding;
        this.dialect = Dialect.of(binding);
    }

    /** Loads a library without opening any board. A file that will not do is bad input. */
    public static NativeDriver load(Path file) throws GpibException {
        Path absolute = file.toAbsolutePath();
        return new NativeDriver(absolute, Binding.to(absolute));
    }

    public NativeLibrary library() {
        return library;
    }

    /**
     * Makes it safe to try any board, at the price of those that gpib.conf does not list. It must come before the first
     * call: if that names an unlisted board, linux-gpib adopts the board if it works, and otherwise fails every call
     * until the process ends.
     */
    public synchronized void keepToListedBoards() {
        if (library.flavour() == Flavour.LINUX_GPIB) {
            new GpibConf(binding).read();
        }
    }

    // Synchronized because linux-gpib aborts the process when two threads use one descriptor.
    @Override
    public synchronized Result call(Call call, Cancellation cancellation) {
        Result result = cancellation.isCancelled()
                ? Result.cancelled()
                : refusal(call).orElseGet(() -> run(call, cancellation));
        if (!call.function().opens()) {
            return result;
        }
        if (result.failed()) {
            return result.withValue(-1);
        }
        devices.put(nextDescriptor, result.value());
        return result.withValue(nextDescriptor++);
    }

    @Override
    public synchronized void close() {
        devices.values().forEach(device -> dialect.run(Call.ibonl(device, false)));
        devices.clear();
    }

    private Optional<Result> refusal(Call call) {
        int handle = call.handle();
        boolean onDevice = devices.containsKey(handle);
        if (!onDevice && (handle < 0 || handle >= FIRST_DESCRIPTOR)) {
            return refuse(ErrorCode.EHDL, handle + " is neither a board's index nor an open descriptor.");
        }
        Flavour flavour = library.flavour();
        if (!onDevice && handle >= flavour.boards()) {
            return refuse(ErrorCode.ENEB, "The boards of " + flavour + " are 0 to " + (flavour.boards() - 1) + ".");
        }
        return Arguments.refusal(call, onDevice);
    }

    private static Optional<Result> refuse(ErrorCode error, String detail) {
        return Optional.of(Result.failure(error, detail));
    }

    private Result run(Call call, Cancellation cancellation) {
        Function function = call.function();
        if (function == Function.FIND_LSTN && library.flavour() == Flavour.LINUX_GPIB) {
            return findListeners(call, cancellation);
        }
        int handle = devices.getOrDefault(call.handle(), call.handle());
        if (function == Function.IBONL && call.argument(0) == 0) {
            devices.remove(call.handle());
        }
        return tidy(function, dialect.run(call.on(handle)));
    }

    /** The FindLstn of linux-gpib drops every device that has a secondary address. */
    private Result findListeners(Call call, Cancellation cancellation) {
        Result lines = call(Call.iblines(call.handle()), cancellation);
        // Its ibln, unlike its FindLstn, would report an empty bus from a board that cannot tell.
        if (!lines.failed() && !BusLine.NDAC.isSensedIn(lines.value())) {
            return Result.failure(ErrorCode.ECAP, "This board cannot sense NDAC, so it cannot find listeners.");
        }
        return ListenerSearch.findLstn(this, call, cancellation);
    }

    /** Libraries leave old numbers in iberr and ibcnt wherever those have no meaning. */
    private Result tidy(Function function, Result result) {
        if (result.failedWith(ErrorCode.EDVR)) {
            return result.withDetail(SystemError.explain(result, library.flavour()));
        }
        int count = switch (function) {
            case IBCMD, IBWRT, SEND -> result.count();
            case IBRD -> result.data().length();
            case FIND_LSTN -> result.data().length() / Short.BYTES;
            default -> 0;
        };
        int iberr = result.failed() ? result.iberr() : 0;
        return new Result(result.status(), iberr, count, result.value(), result.data(), result.detail());
    }
}
