package org.gpibworkbench.bridge.util;

/** The systems that GPIB libraries exist for. Any other Unix counts as Linux. */
public enum OperatingSystem {
    WINDOWS("Windows"),
    MACOS("macOS"),
    LINUX("Linux");

    private final String title;

    OperatingSystem(String title) {
        this.title = title;
    }

    public static OperatingSystem current() {
        return named(System.getProperty("os.name"));
    }

    /** Returns the system for a value of the {@code os.name} property. */
    public static OperatingSystem named(String name) {
        if (name.startsWith("Windows")) {
            return WINDOWS;
        }
        return name.startsWith("Mac") ? MACOS : LINUX;
    }

    public boolean isCurrent() {
        return this == current();
    }

    @Override
    public String toString() {
        return title;
    }
}
