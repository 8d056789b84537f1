package org.gpibworkbench.bridge.backend.usb.bus;

/** What a USB adapter is on its bus. */
public enum AdapterRole {
    CONTROLLER,
    /** It receives all data on the bus, such as a talk-only instrument's. */
    LISTEN_ONLY,
    /** It listens and talks when another controller addresses it, as a plotter does. */
    DEVICE
}
