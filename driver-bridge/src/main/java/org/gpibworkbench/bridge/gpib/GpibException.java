package org.gpibworkbench.bridge.gpib;

/** A failure that the user can understand and act on. It is shown as its {@link Problem}, never as a stack trace. */
public final class GpibException extends Exception {
    private static final long serialVersionUID = 1L;

    private final transient Problem problem;
    private final boolean badInput;

    private GpibException(Problem problem, boolean badInput) {
        super(problem.toString());
        this.problem = problem;
        this.badInput = badInput;
    }

    /** The bus, an adapter or a driver failed. */
    public static GpibException failure(Problem problem) {
        return new GpibException(problem, false);
    }

    /** Something that the user typed, or a file that they named, is wrong. */
    public static GpibException badInput(Problem problem) {
        return new GpibException(problem, true);
    }

    public static GpibException badInput(String what, String remedy) {
        return badInput(new Problem(what, "", remedy));
    }

    public Problem problem() {
        return problem;
    }

    public boolean isBadInput() {
        return badInput;
    }
}
