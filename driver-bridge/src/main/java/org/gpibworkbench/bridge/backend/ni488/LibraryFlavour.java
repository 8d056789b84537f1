package org.gpibworkbench.bridge.backend.ni488;

import java.util.Optional;
import java.util.function.Predicate;

/** The three C interfaces that GPIB libraries have. Several vendors share each, and share its file name too. */
public enum LibraryFlavour {
    /** NI's current interface, and the gpib488.dll of Measurement Computing and Keithley. */
    NI4882("NI-488.2", 100),
    /** NI's older interface, and the compatible libraries from Keysight and ADLINK. */
    GPIB32("NI-488.2 (GPIB32)", 100),
    LINUX_GPIB("linux-gpib", 16);

    private final String title;
    private final int boards;

    LibraryFlavour(String title, int boards) {
        this.title = title;
        this.boards = boards;
    }

    /** The flavour of a library that exports these symbols, or empty if it is not a GPIB library. */
    static Optional<LibraryFlavour> of(Predicate<String> exports) {
        if (!exports.test("ibdev")) {
            return Optional.empty();
        }
        // Releases of linux-gpib before 2015 have no ibvers.
        if (exports.test("ibvers") || exports.test("parse_gpib_conf")) {
            return Optional.of(LINUX_GPIB);
        }
        return Optional.of(exports.test("Ibsta") ? NI4882 : GPIB32);
    }

    /** How many board indexes there are, counting from 0. */
    public int boards() {
        return boards;
    }

    @Override
    public String toString() {
        return title;
    }
}
