package org.gpibworkbench.bridge.gpib;

/** The kind of handle that a call or an option is for. */
public enum Level {
    /** A device's descriptor. The driver does the addressing. */
    DEVICE,
    /** A board's index. The caller does the addressing. */
    BOARD,
    /** A device's descriptor or a board's index. */
    EITHER,
    /** A board's index, with any devices named by their addresses: the IEEE 488.2 routines. */
    MULTI_DEVICE;

    /**
     * Returns whether this level accepts a device's descriptor (if {@code onDevice} is true) or a board's index (if it
     * is false).
     */
    public boolean accepts(boolean onDevice) {
        return this == EITHER || onDevice == (this == DEVICE);
    }
}
