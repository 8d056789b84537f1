package org.gpibworkbench.bridge.gpib;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** The NI-488.2 status word, {@code ibsta}. Drivers differ in the bits they leave set, so test bits, not words. */
public record Status(int word) {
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

    public boolean has(StatusBit bit) {
        return (word & bit.mask()) != 0;
    }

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
