package org.gpibworkbench.bridge.backend.ni488;

import com.sun.jna.Function;
import com.sun.jna.Memory;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.util.Optional;

/**
 * Leaves SIGQUIT (Ctrl-\) to a child process, on Linux. The JVM keeps that signal for its thread dumps: it blocks the
 * signal in every Java thread, and before Java 20 a child process inherits the blocked signal. Java has no API for this.
 */
public final class QuitSignal implements AutoCloseable {
    private static final int SIGQUIT = 3;
    private static final int SIG_UNBLOCK = 1;
    private static final int SIG_SETMASK = 2;
    private static final long SIG_IGN = 1;

    /** More than the size of {@code sigset_t} and of {@code struct sigaction}, whose contents are not needed here. */
    private static final int STRUCT_SIZE = 256;

    private final Memory formerMask = new Memory(STRUCT_SIZE);
    private final Memory formerAction = new Memory(STRUCT_SIZE);

    private QuitSignal() {
        try (var signals = new Memory(STRUCT_SIZE)) {
            call("sigemptyset", signals);
            call("sigaddset", signals, SIGQUIT);
            call("sigaction", SIGQUIT, Pointer.NULL, formerAction);
            call("pthread_sigmask", SIG_UNBLOCK, signals, formerMask);
        }
    }

    /**
     * Unblocks the signal in this thread, which then starts the child and later calls {@link #close}.
     *
     * @return empty if JNA cannot load its native library, as from a temporary folder that is mounted noexec
     */
    public static Optional<QuitSignal> unblock() {
        try {
            return Optional.of(new QuitSignal());
        } catch (LinkageError unavailable) {
            return Optional.empty();
        }
    }

    /** Keeps this process from printing a thread dump. Call it after starting the child, which would inherit this. */
    public void ignore() {
        call("signal", SIGQUIT, new Pointer(SIG_IGN));
    }

    /** Gives the signal back to the JVM. */
    @Override
    public void close() {
        call("sigaction", SIGQUIT, formerAction, Pointer.NULL);
        call("pthread_sigmask", SIG_SETMASK, formerMask, Pointer.NULL);
    }

    private static void call(String name, Object... arguments) {
        Function function = NativeLibrary.getProcess().getFunction(name);
        function.invokeVoid(arguments);
    }
}
