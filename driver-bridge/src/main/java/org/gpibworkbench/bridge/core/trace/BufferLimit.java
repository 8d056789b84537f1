package org.gpibworkbench.bridge.core.trace;

/** The most bytes of a call's buffer that are kept. A longer buffer keeps half this many bytes from each end. */
public enum BufferLimit {
    SMALL(64, "64 bytes"),
    MEDIUM(1 << 10, "1 KB"),
    LARGE(64 << 10, "64 KB");

    private final int bytes;
    private final String title;

    BufferLimit(int bytes, String title) {
        this.bytes = bytes;
        this.title = title;
    }

    public int bytes() {
        return bytes;
    }

    @Override
    public String toString() {
        return title;
    }
}
