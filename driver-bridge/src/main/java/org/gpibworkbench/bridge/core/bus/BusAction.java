package org.gpibworkbench.bridge.core.bus;

/** The things that can be done to a whole bus. */
public enum BusAction {
    POLL_ALL("Serial Poll All", ""),
    PARALLEL_POLL("Parallel Poll", ""),
    ASSERT_REN("Assert REN", ""),
    RELEASE_REN("Release REN", ""),
    IFC("Interface Clear", "It stops any transfer on the bus, another controller's too. Some old instruments reset."),
    LOCKOUT("Local Lockout", "It disables the Local key of every instrument, until REN is released."),
    CLEAR_ALL(
            "Device Clear All",
            "Every instrument drops its input and output. Many old ones also reset their settings and outputs."),
    TRIGGER("Group Trigger", "The chosen instruments all start whatever they are armed for, which may change outputs."),
    RECOVER(
            "Recover Bus",
            "It stops at the first step that works: unaddressing, serial polls, Interface Clear, and last Device Clear All."
                    + " The last two can reset old instruments.");

    private final String title;
    private final String warning;

    BusAction(String title, String warning) {
        this.title = title;
        this.warning = warning;
    }

    /** What the user should hear before it is done; empty if it is harmless. */
    public String warning() {
        return warning;
    }

    @Override
    public String toString() {
        return title;
    }
}
