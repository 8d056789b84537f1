package org.gpibworkbench.bridge.backend.ni488;

import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;

/**
 * Writes through a linux-gpib handle. With XEOS set, that library loops for ever on data that holds the EOS byte, so such a
 * write goes out with XEOS off, in pieces that each end in EOI.
 */
final class EosWriter {
    private final LibraryDialect library;
    private final int handle;

    EosWriter(LibraryDialect library, int handle) {
        this.library = library;
        this.handle = handle;
    }

    Result write(Bytes data) {
        Result xeos = ask(Option.EOS_WRITE);
        if (xeos.failed()) {
            return xeos;
        }
        if (data.isEmpty()) {
            // Given no bytes, the library sends none but returns an uninitialised value, which can look like EDVR.
            return xeos.withValue(0).withCount(0);
        }
        return xeos.value() == 0 ? library.run(Call.ibwrt(handle, data)) : writeWithoutXeos(data);
    }

    /** Runs {@code ibwrta}. A write that has to go in pieces has ended by the time this returns. */
    Result start(Bytes data) {
        Result xeos = ask(Option.EOS_WRITE);
        return xeos.failed() || xeos.value() != 0 || data.isEmpty()
                ? write(data)
                : library.run(Call.ibwrta(handle, data));
    }

    private Result writeWithoutXeos(Bytes data) {
        Result eos = ask(Option.EOS);
        Result eot = eos.failed() ? eos : ask(Option.EOT);
        Result ready = eot.failed() ? eot : set(Option.EOS_WRITE, 0);
        if (ready.failed()) {
            return ready;
        }
        Result result = writePieces(data, new Eos(eos.value()), eot.value());
        set(Option.EOT, eot.value());
        set(Option.EOS_WRITE, 1);
        return result;
    }

    private Result writePieces(Bytes data, Eos eos, int eot) {
        Result result = Result.success();
        int sent = 0;
        for (Bytes piece : eos.piecesOf(data)) {
            set(Option.EOT, eos.assertsEoiAfter(piece) ? 1 : eot);
            result = library.run(Call.ibwrt(handle, piece));
            if (result.failed()) {
                return result.failedWith(ErrorCode.EDVR) ? result : result.withCount(sent + result.count());
            }
            sent += result.count();
        }
        return result.withCount(sent);
    }

    private Result ask(Option option) {
        return library.run(Call.ibask(handle, option));
    }

    private Result set(Option option, int value) {
        return library.run(Call.ibconfig(handle, option, value));
    }
}
