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
    private final Board.Device device;
    private final MessageSettings settings;
    private Timeout timeoutInForce;
    private boolean isEntered;

    /** The device must have these settings in force. */
    StreamMode(Board.Device device, MessageSettings settings) {
        this.device = device;
        this.settings = settings;
        this.timeoutInForce = settings.timeout();
    }

    Result read(int limit, Timeout timeout) throws GpibException {
        return read(device.board(), limit, timeout);
    }

    /** Reads, and throws for any failure but a timeout or a cancellation. */
    Result read(Board board, int limit, Timeout timeout) throws GpibException {
        configure(true, timeout);
        Result result = board.call(Call.ibrd(device.handle(), limit));
        if (result.failed() && !result.status().has(StatusBit.TIMO) && !result.wasCancelled()) {
            throw GpibException.failure(
                    Problems.of("The read from " + device.resource() + " failed.", result), result.data());
        }
        return result;
    }

    void write(Bytes data) throws GpibException {
        configure(true, settings.timeout());
        Result result = device.board().call(Call.ibwrt(device.handle(), data));
        if (result.failed()) {
            throw GpibException.failure(Problems.writeFailed(device.resource(), result));
        }
    }

    /** Puts the settings for messages back in force. */
    void leave() throws GpibException {
        configure(false, settings.timeout());
    }

    private void configure(boolean forStream, Timeout timeout) throws GpibException {
        if (timeout != timeoutInForce) {
            set(Option.TMO, timeout.code());
            timeoutInForce = timeout;
        }
        if (forStream != isEntered) {
            if ((settings.eos().word() & Eos.REOS) != 0) {
                set(Option.EOS_READ, forStream ? 0 : 1);
            }
            if (!settings.eoi()) {
                set(Option.EOT, forStream ? 1 : 0);
            }
            isEntered = forStream;
        }
    }

    private void set(Option option, int value) throws GpibException {
        device.board()
                .uncancellable()
                .require(Call.ibconfig(device.handle(), option, value), device.resource() + " could not be set up.");
    }
}
