package org.gpibworkbench.bridge.nativelib;

/** The systems that GPIB libraries exist for. Any other Unix counts as Linux. */
enum OperatingSystem {
    WINDOWS("Windows"),
    MACOS("macOS"),
    LINUX("Linux");

    private final String title;

    OperatingSystem(String title) {
        this.title = title;
    }

    static OperatingSystem current() {
        String name = System.getProperty("os.name");
        if (name.startsWith("Windows")) {
            return WINDOWS;
        }
        return name.startsWith("Mac") ? MACOS : LINUX;
    }

    @Override
    public String toString() {
        return title;
    }
}
