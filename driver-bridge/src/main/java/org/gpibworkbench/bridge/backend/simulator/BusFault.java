package org.gpibworkbench.bridge.backend.simulator;

import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.GpibException;

/** What a simulated bus can be given to suffer from. */
public enum BusFault {
    NONE("None"),
    /** Another computer holds the bus, whatever the board is set to. */
    NOT_SYSTEM_CONTROLLER("Not system controller"),
    NOTHING_POWERED("Nothing powered"),
    /** Something handshakes without being addressed, so every address seems to listen. */
    NDAC_HELD("NDAC held"),
    /** One more instrument asks for service, and goes on asking however often it is polled. */
    SRQ_STUCK("SRQ stuck"),
    SRQ_STUCK_UNCLAIMED("SRQ stuck, unclaimed"),
    /** One more instrument has the board's primary address, whichever that is. */
    SHARED_ADDRESS("Board's address shared"),
    TOO_MANY_DEVICES("More than 15 devices");

    private final String title;

    BusFault(String title) {
        this.title = title;
    }

    /** Reads its word or its title, in any case. */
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

    /** Its name in a file and on the command line. */
    public String word() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    @Override
    public String toString() {
        return title;
    }
}
