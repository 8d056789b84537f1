package org.gpibworkbench.bridge.backend.prologix;

/** The two firmware families. Some commands that they share have a different meaning in each. */
enum FirmwareFamily {
    /**
     * Prologix's own firmware. It documents no limit on line length, but short lines keep a write from filling a port's
     * buffer and allow it to be cancelled.
     */
    PROLOGIX("++ver", 1024),
    /**
     * The AR488, whose owner can change the response to plain {@code ++ver}. It splits a long line into several
     * messages, each with its own EOI.
     */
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

    /** Returns the maximum number of data bytes in one line, not counting escapes. */
    int maxLineLength() {
        return maxLineLength;
    }
}
