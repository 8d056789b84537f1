package org.gpibworkbench.bridge.backend.process;

import java.nio.file.Path;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.ni488.NativeDriver;
import org.gpibworkbench.bridge.backend.ni488.NativeLibrary;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Runs calls in a native library that lives in a child process.
 *
 * <p>A crash or a hang gives EDVR, and cancelling kills the child at once. Each loses the child's descriptors, which
 * give EHDL from then on and are never handed out again. The next call on a board starts another child.
 */
public final class ChildProcessDriver implements Driver {
    private final Path file;
    private @Nullable ChildSession session;
    private int nextDescriptor = NativeDriver.FIRST_DESCRIPTOR;
    private int starts;

    /** Starts nothing yet. */
    public ChildProcessDriver(Path library) {
        this.file = library;
    }

    /** Starts the child unless it is running, and says what it loaded, or throws the reason why it could not. */
    public synchronized NativeLibrary library(Cancellation cancellation) throws GpibException {
        return runningOrNew(cancellation).library();
    }

    /** How many children there have been. Each begins with the library's own settings. */
    public synchronized int starts() {
        return starts;
    }

    @Override
    public synchronized Result call(Call call, Cancellation cancellation) {
        Result result = run(call, cancellation);
        return call.function().opens() && result.failed() ? result.withValue(-1) : result;
    }

    @Override
    public synchronized void close() {
        if (session != null) {
            session.close();
            session = null;
        }
    }

    private Result run(Call call, Cancellation cancellation) {
        if (cancellation.isCancelled()) {
            return Result.cancelled();
        }
        if (call.data().length() > Call.MAX_TRANSFER || call.addresses().size() > Call.MAX_ADDRESSES) {
            return Result.failure(ErrorCode.EARG, "One call takes at most 256 MB and 1,024 addresses.");
        }
        int handle = call.handle();
        if (handle < 0 || handle >= NativeDriver.FIRST_DESCRIPTOR) {
            return running()
                    .filter(owner -> owner.hasOpen(handle))
                    .map(owner -> owner.call(call, cancellation))
                    .orElseGet(() -> Result.failure(
                            ErrorCode.EHDL, "Descriptor " + handle + " is not open, or its driver has since stopped."));
        }
        try {
            return runningOrNew(cancellation).call(call, cancellation);
        } catch (GpibException e) {
            Problem problem = e.problem();
            return problem.code().equals(Optional.of(ErrorCode.EABO))
                    ? Result.cancelled()
                    : Result.failure(
                            ErrorCode.EDVR,
                            problem.what() + " " + problem.advice().replace('\n', ' '));
        }
    }

    private Optional<ChildSession> running() {
        return Optional.ofNullable(session).filter(ChildSession::isAlive);
    }

    private ChildSession runningOrNew(Cancellation cancellation) throws GpibException {
        if (session == null || !session.isAlive()) {
            close();
            session = new ChildSession(
                    ChildProcess.start(file, BoardChoice.LISTED_AND_FIRST, cancellation), () -> nextDescriptor++);
            starts++;
        }
        return session;
    }
}
