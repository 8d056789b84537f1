package org.gpibworkbench.bridge.backend.prologix;

/** The two lines of firmware. Some commands that they share mean different things to each. */
enum FirmwareFamily {
    /** No limit is documented. Short lines keep a write from filling a port's buffer, and let it be cancelled. */
    PROLOGIX("++ver", 1024),
    /** Its owner can replace what plain {@code ++ver} says. It cuts long lines into messages, each with its own EOI. */
    AR488("++ver real", 127);

    private final String versionQuery;
    private final int maxLineLength;

    FirmwareFamily(String versionQuery, int maxLineLength) {
        this.versionQuery = versionQuery;
        this.maxLineLength = maxLineLength;
    }

    String versionQuery() {
        return versionQuery;
    }

    /** The most data bytes to put in one line, not counting escapes. */
    int maxLineLength() {
        return maxLineLength;
    }
}
