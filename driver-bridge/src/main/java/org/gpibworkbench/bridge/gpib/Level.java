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

    /** Whether a device's descriptor will do, or with {@code onDevice} false a board's index. */
    public boolean accepts(boolean onDevice) {
        return this == EITHER || onDevice == (this == DEVICE);
    }
}
