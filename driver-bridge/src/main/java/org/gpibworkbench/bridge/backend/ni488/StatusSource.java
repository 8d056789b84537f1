package org.gpibworkbench.bridge.backend.ni488;

import java.util.Arrays;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Status;

/** The ways in which libraries give out ibsta, iberr and ibcnt, best first. All three are 32 bits wide everywhere. */
enum StatusSource {
    PER_THREAD("ThreadIbsta"),
    /** ADLINK's library has nothing else. */
    ALL_AT_ONCE("gpib_get_globals"),
    PER_PROCESS("Ibsta");

    private final String symbol;

    StatusSource(String symbol) {
        this.symbol = symbol;
    }

    static Optional<StatusSource> of(SharedLibrary library) {
        return Arrays.stream(values())
                .filter(source -> library.exports(source.symbol))
                .findFirst();
    }

    /** The outcome of the last call. It must be read on the thread that made that call, before any other. */
    Result read(SharedLibrary library) {
        return switch (this) {
            case PER_THREAD -> result(library.call(symbol), library.call("ThreadIberr"), library.call("ThreadIbcnt"));
            case PER_PROCESS -> result(library.call(symbol), library.call("Iberr"), library.call("Ibcnt"));
            case ALL_AT_ONCE -> {
                int[] ibsta = {0};
                int[] iberr = {0};
                int[] ibcnt = {0};
                long[] ibcntl = {0}; // Room for a C long of either width.
                library.call(symbol, ibsta, iberr, ibcnt, ibcntl);
                yield result(ibsta[0], iberr[0], ibcnt[0]);
            }
        };
    }

    private static Result result(int ibsta, int iberr, int ibcnt) {
        return new Result(new Status(ibsta & 0xFFFF), iberr, ibcnt, 0, Bytes.EMPTY, "");
    }
}
