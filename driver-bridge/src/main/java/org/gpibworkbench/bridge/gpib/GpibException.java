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

    /** The bus, an adapter or a driver failed. */
    public static GpibException failure(Problem problem) {
        return failure(problem, Bytes.EMPTY);
    }

    /** A read failed after these bytes had arrived. */
    public static GpibException failure(Problem problem, Bytes received) {
        return new GpibException(problem, received, false);
    }

    /** Something that the user typed, or a file that they named, is wrong. */
    public static GpibException badInput(Problem problem) {
        return new GpibException(problem, Bytes.EMPTY, true);
    }

    /** Bad input whose cause needs no words of its own. */
    public static GpibException badInput(String what, String remedy) {
        return badInput(new Problem(what, "", remedy));
    }

    /** A copy whose problem names its fault. */
    public GpibException diagnosed(Diagnosis fault) {
        return new GpibException(problem.diagnosed(fault), received, badInput);
    }

    /** What happened, why, and what to do next. */
    public Problem problem() {
        return problem;
    }

    /** The part of a reply that arrived before its read failed; otherwise no bytes. */
    public byte[] received() {
        return received.toArray();
    }

    /** Whether the user's input was at fault, rather than the bus, an adapter or a driver. */
    public boolean isBadInput() {
        return badInput;
    }
}
