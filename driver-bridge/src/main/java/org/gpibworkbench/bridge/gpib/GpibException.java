package org.gpibworkbench.bridge.gpib;

/** A failure that the user can understand and act on. It is shown as its {@link Problem}, never as a stack trace. */
public final class GpibException extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Problem problem;
    private final transient Bytes received;
    private final boolean badInput;

    private GpibException(Problem problem, Bytes received, boolean badInput) {
        super(problem.toString());
        this.problem = problem;
        this.received = received;
        this.badInput = badInput;
    }

    /** Creates an exception for a failure of the bus, an adapter or a driver. */
    public static GpibException failure(Problem problem) {
        return failure(problem, Bytes.EMPTY);
    }

    /** Creates an exception for a read that failed after these bytes had arrived. */
    public static GpibException failure(Problem problem, Bytes received) {
        return new GpibException(problem, received, false);
    }

    /** Creates an exception for invalid input, such as text that the user typed or a file that they named. */
    public static GpibException badInput(Problem problem) {
        return new GpibException(problem, Bytes.EMPTY, true);
    }

    /** Creates an exception for invalid input whose cause needs no separate explanation. */
    public static GpibException badInput(String what, String remedy) {
        return badInput(new Problem(what, "", remedy));
    }

    /** Returns a copy whose problem has this diagnosis. */
    public GpibException diagnosed(Diagnosis fault) {
        return new GpibException(problem.diagnosed(fault), received, badInput);
    }

    /** Returns what happened, why, and what to do next. */
    public Problem problem() {
        return problem;
    }

    /**
     * Returns the bytes that arrived before a read failed, or the whole of a reply that was rejected. The array is
     * empty for other failures.
     */
    public byte[] received() {
        return received.toArray();
    }

    /** Returns whether the user's input was at fault, rather than the bus, an adapter or a driver. */
    public boolean isBadInput() {
        return badInput;
    }
}
