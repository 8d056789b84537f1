package org.gpibworkbench.bridge.core.message;

import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * Switches an open device between its settings for messages and those for a stream, in which any byte can be data and
 * every write ends with EOI. Only changes are sent to the driver.
 */
final class StreamMode {
    /** {@code ESC*b}, which starts each row of a print. */
    private static final int ROW = 0x1B2A62;
    /** {@code ESC*r}, which starts the sequences before and after the rows. */
    private static final int FRAME = 0x1B2A72;

    private final Board.Device device;
    private final MessageSettings settings;
    private Timeout timeoutInForce;
    private Eos eosInForce;
    private boolean eoiInForce;
    private StreamKind kind = StreamKind.PLOT;
    private int lastThreeBytes;
    private boolean isPrint;

    /** The device must have these settings in force. */
    StreamMode(Board.Device device, MessageSettings settings) {
        this.device = device;
        this.settings = settings;
        this.timeoutInForce = settings.timeout();
        this.eosInForce = settings.eos();
        this.eoiInForce = settings.eoi();
    }

    void expect(StreamKind stream) {
        kind = stream;
        isPrint = stream == StreamKind.GUARDED_ROWS;
    }

    /** Returns the kind of stream, as far as the bytes that have been read show it. */
    StreamKind kind() {
        return kind;
    }

    Result read(int limit, Timeout timeout) throws GpibException {
        return read(device.board(), limit, timeout);
    }

    /** Reads, with END standing for EOI alone. It throws for any failure but a timeout or a cancellation. */
    Result read(Board board, int limit, Timeout timeout) throws GpibException {
        configure(timeout, kind.eos(), true);
        Result result = board.call(Call.ibrd(device.handle(), limit));
        if (result.failed() && !result.status().has(StatusBit.TIMO) && !result.wasCancelled()) {
            throw GpibException.failure(
                    Problems.of("The read from " + device.resource() + " failed.", result), result.data());
        }
        Bytes data = result.data();
        boolean isAtEos = !data.isEmpty() && eosInForce.endsRead(data.at(data.length() - 1));
        for (int i = 0; i < data.length() && kind != StreamKind.RASTER; i++) {
            classify(data.at(i));
        }
        return isAtEos ? result.with(StatusBit.END, false) : result;
    }

    void write(Bytes data) throws GpibException {
        configure(settings.timeout(), Eos.OFF, true);
        Result result = device.board().call(Call.ibwrt(device.handle(), data));
        if (result.failed()) {
            throw GpibException.failure(Problems.writeFailed(device.resource(), result));
        }
    }

    /** Puts the settings for messages back in force. */
    void leave() throws GpibException {
        configure(settings.timeout(), settings.eos(), settings.eoi());
    }

    private void classify(int value) {
        lastThreeBytes = (lastThreeBytes << Byte.SIZE | value) & 0xFFFFFF;
        if (lastThreeBytes == ROW) {
            isPrint = true;
            kind = kind == StreamKind.PLOT ? StreamKind.RASTER : StreamKind.GUARDED_ROWS;
        } else if (lastThreeBytes == FRAME && kind == StreamKind.GUARDED_ROWS) {
            kind = StreamKind.GUARDED_PLOT;
        } else if (value == 0 && !isPrint) {
            // Every image file has NUL in its header.
            kind = StreamKind.RASTER;
        }
    }

    private void configure(Timeout timeout, Eos eos, boolean eoi) throws GpibException {
        if (timeout != timeoutInForce) {
            require(Call.ibconfig(device.handle(), Option.TMO, timeout.code()));
            timeoutInForce = timeout;
        }
        if (!eos.equals(eosInForce)) {
            require(Call.ibconfig(device.handle(), Option.EOS, eos.word()));
            eosInForce = eos;
        }
        if (eoi != eoiInForce) {
            require(Call.ibconfig(device.handle(), Option.EOT, eoi ? 1 : 0));
            eoiInForce = eoi;
        }
    }

    private void require(Call setting) throws GpibException {
        device.board().uncancellable().require(setting, device.resource() + " could not be set up.");
    }
}
