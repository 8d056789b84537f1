package org.gpibworkbench.bridge.backend;

/**
 * Who made a call.
 *
 * @param program a short name, such as that of its executable
 * @param process its process ID, or 0 if it runs on another machine
 * @param thread any number that tells that program's threads or connections apart
 */
public record Caller(String program, long process, long thread) {
    /** The system property that holds the name of this program. */
    public static final String PROGRAM_PROPERTY = "org.gpibworkbench.program";

    private static final long THIS_PROCESS = ProcessHandle.current().pid();

    /** Returns the caller that stands for this process and thread. */
    public static Caller current() {
        return new Caller(
                System.getProperty(PROGRAM_PROPERTY, "java"),
                THIS_PROCESS,
                Thread.currentThread().getId());
    }
}
