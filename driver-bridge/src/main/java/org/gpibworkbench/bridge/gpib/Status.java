package org.gpibworkbench.bridge.gpib;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The NI-488.2 status word, {@code ibsta}. Drivers differ in the bits they leave set, so test bits, not words. */
public record Status(int word) {
    /**
     * The RQS bit of a device's status byte, which is set if the device requested service. It is not a bit of
     * {@code ibsta}.
     */
    public static final int REQUESTS_SERVICE = 0x40;

    /** Returns a status word in which only these bits are set. */
    public static Status of(StatusBit... bits) {
        int word = 0;
        for (StatusBit bit : bits) {
            word |= bit.mask();
        }
        return new Status(word);
    }

    /**
     * Returns the bits that {@code ibwait} can wait for on a device (if {@code onDevice} is true) or on a board (if it
     * is false).
     */
    public static Status events(boolean onDevice) {
        return onDevice
                ? of(StatusBit.TIMO, StatusBit.END, StatusBit.RQS, StatusBit.CMPL)
                : of(StatusBit.values()).with(StatusBit.ERR, false).with(StatusBit.RQS, false);
    }

    /** Returns whether this bit is set. */
    public boolean has(StatusBit bit) {
        return (word & bit.mask()) != 0;
    }

    /** Returns whether any bit of the mask is set. */
    public boolean hasAnyOf(Status mask) {
        return (word & mask.word) != 0;
    }

    /** Returns the bitwise OR of the two words. */
    public Status plus(Status other) {
        return new Status(word | other.word);
    }

    /** Returns a copy that keeps only the bits that a device-level call can report. */
    public Status ofDevice() {
        return new Status(word & events(true).with(StatusBit.ERR, true).word);
    }

    /** Returns a copy with one bit set or cleared. */
    public Status with(StatusBit bit, boolean set) {
        return new Status(set ? word | bit.mask() : word & ~bit.mask());
    }

    /** Returns the word as NI's tools print it, such as {@code [2100] (end cmpl)}. */
    @Override
    public String toString() {
        String names = Arrays.stream(StatusBit.values())
                .filter(this::has)
                .map(bit -> bit.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" "));
        return String.format(Locale.ROOT, "[%04X] (%s)", word, names);
    }
}
