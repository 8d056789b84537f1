package org.gpibworkbench.bridge.gpib;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The NI-488.2 status word, {@code ibsta}. Drivers differ in the bits they leave set, so test bits, not words. */
public record Status(int word) {
    /** The bit by which a device's status byte, as against this word, says that it asked for service. */
    public static final int REQUESTS_SERVICE = 0x40;

    /** A word with just these bits. */
    public static Status of(StatusBit... bits) {
        int word = 0;
        for (StatusBit bit : bits) {
            word |= bit.mask();
        }
        return new Status(word);
    }

    /** The bits that a device can wait for, or with {@code onDevice} false a board. */
    public static Status events(boolean onDevice) {
        return onDevice
                ? of(StatusBit.TIMO, StatusBit.END, StatusBit.RQS, StatusBit.CMPL)
                : of(StatusBit.values()).with(StatusBit.ERR, false).with(StatusBit.RQS, false);
    }

    /** Whether this bit is set. */
    public boolean has(StatusBit bit) {
        return (word & bit.mask()) != 0;
    }

    /** Whether it has a bit in common with a mask. */
    public boolean hasAnyOf(Status mask) {
        return (word & mask.word) != 0;
    }

    /** The bits of both words. */
    public Status plus(Status other) {
        return new Status(word | other.word);
    }

    /** Just the bits that a device-level call can report. */
    public Status ofDevice() {
        return new Status(word & events(true).with(StatusBit.ERR, true).word);
    }

    /** A copy with one bit set or cleared. */
    public Status with(StatusBit bit, boolean set) {
        return new Status(set ? word | bit.mask() : word & ~bit.mask());
    }

    /** The word as NI's tools print it, such as {@code [2100] (end cmpl)}. */
    @Override
    public String toString() {
        String names = Arrays.stream(StatusBit.values())
                .filter(this::has)
                .map(bit -> bit.name().toLowerCase(Locale.ROOT))
                .collect(Collectors.joining(" "));
        return String.format(Locale.ROOT, "[%04X] (%s)", word, names);
    }
}
