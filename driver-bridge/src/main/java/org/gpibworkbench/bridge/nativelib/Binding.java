package org.gpibworkbench.bridge.nativelib;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.ptr.PointerByReference;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.driver.support.Arguments;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;

/** Turns one call into one C call, with the flavour's widths and constants. It checks nothing and mends nothing. */
final class Binding {
    private static final short NOADDR = (short) 0xFFFF;

    private final SharedLibrary library;
    private final Flavour flavour;
    private final StatusSource status;

    private Binding(SharedLibrary library, Flavour flavour, StatusSource status) {
        this.library = library;
        this.flavour = flavour;
        this.status = status;
    }

    static Binding to(Path file) throws GpibException {
        SharedLibrary library = SharedLibrary.open(file);
        return new Binding(
                library,
                Flavour.of(library::exports).orElseThrow(() -> LoadProblems.notGpib(file, "ibdev")),
                StatusSource.of(library).orElseThrow(() -> LoadProblems.notGpib(file, "ThreadIbsta")));
    }

    Flavour flavour() {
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

    private static Result ifExported(Supplier<Result> function) {
        try {
            return function.get();
        } catch (SharedLibrary.MissingFunctionException e) {
            return Result.failure(ErrorCode.ECAP, String.valueOf(e.getMessage()));
        }
    }

    private Result dispatch(Call call) {
        String symbol = call.function().symbol();
        int handle = call.handle();
        Bytes data = call.data();
        return switch (call.function()) {
            case IBCLR, IBCONFIG, IBLOC, IBONL, IBSIC, IBSRE, IBTRG, IBWAIT -> invoke(symbol, numbers(call));
            case IBDEV -> opened(library.call(symbol, numbers(call)));
            // In NI's headers the plain name is a macro for the narrow-character form.
            case IBFIND -> opened(library.call(library.exports("ibfindA") ? "ibfindA" : symbol, call.name()));
            case IBASK -> {
                int[] value = {0};
                yield invoke(symbol, handle, call.argument(0), value).withValue(value[0]);
            }
            case IBLINES -> {
                short[] lines = {0};
                yield invoke(symbol, handle, lines).withValue(Short.toUnsignedInt(lines[0]));
            }
            case IBLN -> {
                short[] found = {0};
                yield invoke(symbol, handle, call.argument(0), call.argument(1), found)
                        .withValue(found[0] == 0 ? 0 : 1);
            }
            case IBRPP, IBRSP -> {
                byte[] answer = {0};
                yield invoke(symbol, handle, answer).withValue(Byte.toUnsignedInt(answer[0]));
            }
            case IBCMD, IBWRT -> invoke(symbol, handle, data.toArray(), count(data.length()));
            case SEND -> {
                short address = (short) call.argument(0);
                yield invoke(symbol, handle, address, data.toArray(), count(data.length()), endMode(call.argument(1)));
            }
            case IBRD -> read(handle, call.argument(0));
            case FIND_LSTN -> findListeners(handle, Arguments.devices(call), call.argument(0));
            default -> Result.failure(ErrorCode.ECAP, symbol + " is not passed to native libraries.");
        };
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

    private Result read(int device, int limit) {
        // Native memory costs nothing until it is written to, and most replies are far below the limit.
        try (var buffer = new Memory(Math.max(1, limit))) {
            Result result = invoke("ibrd", device, buffer, count(limit));
            int received = lengthOf(result, limit);
            return result.withData(Bytes.wrap(buffer.getByteArray(0, received)));
        }
    }

    private Result findListeners(int board, List<Address> primaries, int wanted) {
        short[] list = new short[primaries.size() + 1];
        for (int i = 0; i < primaries.size(); i++) {
            list[i] = (short) primaries.get(i).primary();
        }
        list[primaries.size()] = NOADDR;
        int limit = (int) Math.min(wanted, list.length * (Address.MAX + 1L));
        short[] found = new short[limit + 1];
        Result result = invoke("FindLstn", board, list, found, flavour == Flavour.NI4882 ? count(limit) : limit);
        int listeners = result.failed() && !result.failedWith(ErrorCode.ETAB) ? 0 : lengthOf(result, limit);
        ByteBuffer packed = ByteBuffer.allocate(listeners * Short.BYTES);
        packed.asShortBuffer().put(found, 0, listeners);
        return result.withData(Bytes.wrap(packed.array()));
    }

    /** After EDVR, ibcnt is an error code and no length. */
    private static int lengthOf(Result result, int limit) {
        return result.failedWith(ErrorCode.EDVR) ? 0 : Math.max(0, Math.min(result.count(), limit));
    }

    /** A count is a size_t in ni4882 and a long elsewhere. The two differ on 64-bit Windows. */
    private Object count(int value) {
        int width = flavour == Flavour.NI4882 ? Native.SIZE_T_SIZE : Native.LONG_SIZE;
        if (width == Long.BYTES) {
            return (long) value;
        }
        return value;
    }

    /** linux-gpib has the numbers of NLend and DABend the other way round. */
    private int endMode(int number) {
        if (flavour != Flavour.LINUX_GPIB) {
            return number;
        }
        return switch (EndMode.of(number).orElseThrow()) {
            case NONE -> 0;
            case EOI -> 1;
            case LF_WITH_EOI -> 2;
        };
    }

    private static Object[] numbers(Call call) {
        return Stream.concat(Stream.of(call.handle()), call.arguments().stream())
                .toArray();
    }

    private Result invoke(String symbol, Object... arguments) {
        library.call(symbol, arguments);
        return status.read(library);
    }
}
