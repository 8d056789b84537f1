package org.gpibworkbench.bridge.format.number;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The answer to a serial poll. Only bit 6 means the same on every instrument. */
public record StatusByte(int value) {
    private static final int RQS = 0x40;
    private static final List<String> BITS = List.of(
            "bit 0",
            "bit 1",
            "error queue not empty",
            "questionable status",
            "reply waiting (MAV)",
            "standard event (ESB)",
            "requests service (RQS)",
            "operation status");

    public boolean requestsService() {
        return (value & RQS) != 0;
    }

    /**
     * Describes the set bits by their IEEE 488.2 and SCPI meanings, as in
     * {@code 0x50 (80): requests service (RQS), reply waiting (MAV)}.
     */
    @Override
    public String toString() {
        String set = IntStream.iterate(BITS.size() - 1, bit -> bit >= 0, bit -> bit - 1)
                .filter(bit -> (value >> bit & 1) != 0)
                .mapToObj(BITS::get)
                .collect(Collectors.joining(", "));
        return String.format(Locale.ROOT, "0x%02X (%d): %s", value, value, set.isEmpty() ? "no bit is set" : set);
    }
}
