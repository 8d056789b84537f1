package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.gpibworkbench.bridge.backend.calls.ArgumentChecks;
import org.gpibworkbench.bridge.backend.calls.BackendCalls;
import org.gpibworkbench.bridge.backend.calls.CallLog;
import org.gpibworkbench.bridge.backend.calls.ListenerSearch;
import org.gpibworkbench.bridge.backend.calls.SelfTest;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Output;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;

/**
 * Runs calls in a GPIB library that is loaded into this process. A crash there is a crash here, and a call that has
 * begun cannot be cancelled, so applications use {@link LibraryProcess}, which runs this class in a child process.
 *
 * <p>Descriptors are allocated here, above every board index, because those of linux-gpib start at 16 and are reused.
 */
public final class NativeDriver implements Driver {
    /** The lowest descriptor. A handle from 0 up to this is a board's index. */
    public static final int FIRST_DESCRIPTOR = 100;

    /**
     * The functions that are not passed to the library, because they would block it, call back from it, or take a path
     * or a board name that it may not know.
     */
    private static final Set<Function> LEFT_TO_THE_WORKBENCH =
            EnumSet.of(Function.IBBNA, Function.IBNOTIFY, Function.IBRDF, Function.IBWRTF, Function.WAIT_SRQ);

    private final NativeLibrary library;
    private final NativeBinding binding;
    private final LibraryDialect dialect;
    private final Map<Integer, Integer> devices = new HashMap<>();
    private int nextDescriptor = FIRST_DESCRIPTOR;
    private boolean anyCallSucceeded;

    private NativeDriver(Path file, NativeBinding binding) {
        this.library = new NativeLibrary(file, binding.flavour(), binding.version());
        this.binding = binding;
        this.dialect = LibraryDialect.of(binding);
    }

    /** Loads a library without opening any board. An unusable file is reported as bad input. */
    public static NativeDriver load(Path file) throws GpibException {
        Path absolute = file.toAbsolutePath();
        return new NativeDriver(absolute, NativeBinding.to(absolute));
    }

    public NativeLibrary library() {
        return library;
    }

    /**
     * Restricts linux-gpib to the boards in gpib.conf, which makes it safe to try any board index. Call this before any
     * other call. Otherwise, if the first call names an unlisted board, linux-gpib adopts that board if it works, and
     * fails every call until the process ends if it does not.
     */
    public synchronized void keepToListedBoards() {
        if (library.flavour() == LibraryFlavour.LINUX_GPIB) {
            new LinuxGpibConfFile(binding).read();
        }
    }

    /**
     * Whether no call has succeeded yet in linux-gpib, which can hold on to the failure of its first call and repeat it long
     * after the cause is fixed. Only a new process helps then.
     */
    synchronized boolean mayRepeatFirstFailure() {
        return library.flavour() == LibraryFlavour.LINUX_GPIB && !anyCallSucceeded;
    }

    // Synchronized because linux-gpib aborts the process when two threads use one descriptor.
    @Override
    public synchronized Result call(Call call, Cancellation cancellation) {
        CallLog.started(library.flavour(), call);
        Result result = cancellation.isCancelled()
                ? Result.cancelled()
                : refusal(call).orElseGet(() -> run(call.longhand(), cancellation));
        CallLog.ended(library.flavour(), call, result);
        anyCallSucceeded |= !result.failed();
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
        LibraryFlavour flavour = library.flavour();
        if (!onDevice && handle >= flavour.boards()) {
            return refuse(ErrorCode.ENEB, "The boards of " + flavour + " are 0 to " + (flavour.boards() - 1) + ".");
        }
        return ArgumentChecks.refusal(call, onDevice);
    }

    private static Optional<Result> refuse(ErrorCode error, String detail) {
        return Optional.of(Result.failure(error, detail));
    }

    private Result run(Call call, Cancellation cancellation) {
        Function function = call.function();
        if (LEFT_TO_THE_WORKBENCH.contains(function)) {
            return BackendCalls.lacks(call);
        } else if (function == Function.FIND_LSTN && library.flavour() == LibraryFlavour.LINUX_GPIB) {
            return findListeners(call, cancellation);
        } else if (function == Function.TEST_SYS && library.flavour() == LibraryFlavour.LINUX_GPIB) {
            return SelfTest.testSys(this, call, cancellation); // The library's stops at a silent device.
        }
        boolean onDevice = devices.containsKey(call.handle());
        Call own = call.on(devices.getOrDefault(call.handle(), call.handle()));
        if (function == Function.IBONL && call.argument(0) == 0) {
            devices.remove(call.handle());
        }
        Result result = normalize(function, function == Function.IBCONFIG ? configure(own) : dialect.run(own));
        boolean namesOption = function == Function.IBASK || function == Function.IBCONFIG;
        if (namesOption
                && result.failedWith(ErrorCode.EARG)
                && Option.of(call.argument(0)).isPresent()) {
            // The option and its value have been checked, so the caller is not at fault.
            return Result.failure(ErrorCode.ECAP, library.flavour() + " does not have this option.");
        }
        return onDevice || function.opens() ? result.withStatus(result.status().ofDevice()) : result;
    }

    /** Sets an option. The previous value is read first, because libraries report it for few options, if any. */
    private Result configure(Call call) {
        Result before = dialect.run(new Call(Function.IBASK, call.handle(), List.of(call.argument(0)), Bytes.EMPTY));
        Result result = dialect.run(call);
        if (before.failed()) {
            return result.withValue(-1);
        }
        return (refusesCurrentValue(call, before.value(), result) ? before : result).withValue(before.value());
    }

    /**
     * Returns whether the library refused to set an option to the value that it already has, as libraries do for some
     * options. IbaSRE is excluded, because it does not report the REN line.
     */
    private static boolean refusesCurrentValue(Call ibconfig, int current, Result result) {
        int option = ibconfig.argument(0);
        boolean refused = result.failedWith(ErrorCode.ECAP)
                || result.failedWith(ErrorCode.EARG)
                // linux-gpib gives EDVR for this option while the board is in charge.
                || (result.failedWith(ErrorCode.EDVR) && option == Option.RSV.number());
        return refused && ibconfig.argument(1) == current && option != Option.SRE.number();
    }

    /** The FindLstn of linux-gpib drops every device that has a secondary address. */
    private Result findListeners(Call call, Cancellation cancellation) {
        Result lines = call(Call.iblines(call.handle()), cancellation);
        // Unlike its FindLstn, linux-gpib's ibln would report an empty bus on a board that cannot sense NDAC.
        if (!lines.failed() && !BusLine.NDAC.isSensedIn(lines.value())) {
            return Result.failure(ErrorCode.ECAP, "This board cannot sense NDAC, so it cannot find listeners.");
        }
        return ListenerSearch.findLstn(this, call, cancellation);
    }

    /** Clears iberr and ibcnt where they have no meaning, because libraries leave stale values there. */
    private Result normalize(Function function, Result result) {
        if (result.failedWith(ErrorCode.EDVR)) {
            return result.withDetail(SystemError.explain(result, library.flavour()));
        }
        if (function.output() == Output.PREVIOUS_VALUE && !result.failed()) {
            return result.withCount(0).withPrevious(result.value());
        }
        int count = switch (function) {
            case IBRD, RCV_RESP_MSG, RECEIVE -> result.data().length();
            case FIND_LSTN -> result.numbers().size();
            // These may have seen an asynchronous transfer end.
            case IBCMDA, IBSTOP, IBWAIT, IBWRTA -> result.status().has(StatusBit.CMPL) ? result.count() : 0;
            default -> function.counts() ? result.count() : 0;
        };
        int iberr = result.failed() ? result.iberr() : 0;
        return new Result(result.status(), iberr, count, result.value(), result.data(), result.detail());
    }
}
