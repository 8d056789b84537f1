package org.gpibworkbench.bridge.core.bus;

/** An operation on a whole bus. */
public enum BusAction {
    POLL_ALL("Serial Poll All", ""),
    PARALLEL_POLL("Parallel Poll", ""),
    ASSERT_REN("Assert REN", ""),
    RELEASE_REN("Release REN", ""),
    IFC(
            "Interface Clear",
            "It stops any transfer on the bus, including another controller's. Some old instruments reset."),
    LOCKOUT("Local Lockout", "It disables the Local key of every instrument, until REN is released."),
    CLEAR_ALL(
            "Device Clear All",
            "Every instrument discards its unread input and output. Many old ones also reset their settings and outputs."),
    TRIGGER(
            "Group Trigger",
            "The selected instruments all start whatever they are armed for, which may change outputs."),
    RECOVER(
            "Recover Bus",
            "Recovery tries unaddressing, serial polls, Interface Clear and Device Clear All, and stops at the first step that works."
                    + " The last two can reset old instruments.");

    private final String title;
    private final String warning;

    BusAction(String title, String warning) {
        this.title = title;
        this.warning = warning;
    }

    /** Returns the warning to show before the action runs, or an empty string if the action is harmless. */
    public String warning() {
        return warning;
    }

    @Override
    public String toString() {
        return title;
    }
}
