package org.gpibworkbench.bridge.backend.simulator;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.GpibException;

/** A fault that can be injected into a simulated bus. */
public enum BusFault {
    NONE("None"),
    /** Another computer controls the bus, regardless of the board's system controller setting. */
    NOT_SYSTEM_CONTROLLER("Not system controller"),
    NOTHING_POWERED("Nothing powered"),
    /** A device holds NDAC without being addressed, so every address appears to have a listener. */
    NDAC_HELD("NDAC held"),
    /** An extra instrument requests service, and a serial poll does not clear its request. */
    SRQ_STUCK("SRQ stuck"),
    SRQ_STUCK_UNCLAIMED("SRQ stuck, unclaimed"),
    /** An extra instrument uses the board's primary address, and the other instruments are powered off. */
    SHARED_ADDRESS("Board's address shared"),
    TOO_MANY_DEVICES("More than 15 devices");

    private final String title;

    BusFault(String title) {
        this.title = title;
    }

    /** Parses a fault's {@linkplain #word name} or its title, ignoring case. */
    public static BusFault parse(String text) throws GpibException {
        String typed = text.strip();
        return Stream.of(values())
                .filter(fault ->
                        fault.word().equalsIgnoreCase(typed.replace('_', '-')) || fault.title.equalsIgnoreCase(typed))
                .findFirst()
                .orElseThrow(() -> GpibException.badInput(
                        "This fault is not known.",
                        Stream.of(values())
                                .map(BusFault::word)
                                .collect(Collectors.joining(", ", "Use one of: ", "."))));
    }

    /** Returns the fault's name as it is written in files and on the command line. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public String toString() {
        return title;
    }
}
