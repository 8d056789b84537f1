package org.gpibworkbench.bridge.backend.usb.ni;

import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.usb.bus.BusFailures;
import org.gpibworkbench.bridge.backend.usb.libusb.UsbException;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;

/**
 * The eight bytes with which an NI adapter reports the end of an instruction. Only the error code says whether it worked.
 *
 * @param state the bits of NI-488.2's status word, of which only END can be relied on
 * @param notMoved how many bytes were not transferred. It is junk except after command bytes, a write or a read.
 */
record NiStatus(int state, int error, int notMoved) {
    static final int LENGTH = 8;

    // The error codes.
    static final int NO_ERROR = 0x00;
    static final int STOPPED = 0x01;
    static final int ATN_ASSERTED = 0x02;
    static final int NOT_ADDRESSED = 0x03;
    static final int EMPTY_BUS = 0x05;
    static final int NOT_IN_CHARGE = 0x07;
    static final int NO_LISTENER = 0x08;
    static final int TIMED_OUT = 0x0A;

    /** Decodes the record at an offset, after which the reply must have enough bytes. */
    static NiStatus at(Bytes reply, int offset) {
        return new NiStatus(
                reply.at(offset + 1) << 8 | reply.at(offset + 2),
                reply.at(offset + 3),
                -(reply.at(offset + 4) | reply.at(offset + 5) << 8) & 0xFFFF);
    }

    boolean hasEnd() {
        return new Status(state).has(StatusBit.END);
    }

    /** Whether the instruction finished, or ran until it timed out or was stopped. In each case its count is valid. */
    boolean ranNormally() {
        return error == NO_ERROR || error == STOPPED || error == TIMED_OUT;
    }

    /** Whether a device's transfer has to wait, because the controller asserts ATN or has not addressed the adapter. */
    boolean awaitsController() {
        return error == ATN_ASSERTED || error == NOT_ADDRESSED;
    }

    /** Returns how many of the bytes that were given to the adapter it has sent. */
    int sentOf(int count) throws UsbException {
        if (error == NO_ERROR) {
            return count;
        } else if (notMoved > count && ranNormally()) {
            throw new UsbException(
                    UsbException.Kind.OUT_OF_SYNC,
                    "The adapter reported " + notMoved + " of " + count + " bytes as unsent.");
        }
        return Math.max(0, count - notMoved);
    }

    void requireSuccess() throws AdapterException {
        if (error != NO_ERROR) {
            throw failure(0);
        }
    }

    /** Returns the failure that the error code stands for, after this many bytes were transferred. */
    AdapterException failure(int count) {
        AdapterException failure = switch (error) {
            case EMPTY_BUS -> BusFailures.emptyBus();
            case NO_LISTENER -> BusFailures.noListener(count);
            case NOT_IN_CHARGE -> new AdapterException(ErrorCode.ECIC, "");
            case TIMED_OUT -> new AdapterException(Result.timedOut());
            // The bus layer transfers data only once it has addressed the adapter.
            case NOT_ADDRESSED ->
                new AdapterException(
                        ErrorCode.EADR,
                        "The adapter refuses the transfer although it is addressed. Some units do so after ibgts"
                                + " or listen-only mode. Unplug it and plug it in again.");
            default ->
                new AdapterException(
                        ErrorCode.EDVR, "The adapter refused the request with its error code %02X.".formatted(error));
        };
        return failure.withCount(count);
    }
}
