package org.gpibworkbench.bridge.backend.process;

import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/**
 * Runs calls in a provider's driver that lives in a child process.
 *
 * <p>A crash or a hang gives EDVR. Cancelling kills the child at once, unless the driver is {@linkplain
 * DriverInfo#cancellable cancellable}. When the child ends its descriptors are lost; they give EHDL from then on and are
 * never handed out again. The next call on a board starts another child.
 */
public final class ChildProcessDriver implements Driver {
    /** Descriptors start above every board index, because an index is a handle too. */
    private static final int FIRST_DESCRIPTOR = InterfaceName.MAX + 1;

    private final DriverRequest request;
    private final Consumer<Problem> warnings;
    private @Nullable ChildSession session;
    private int nextDescriptor = FIRST_DESCRIPTOR;
    private int starts;

    /** Creates the driver without starting a child process. Warnings are delivered on the thread that makes a call. */
    public ChildProcessDriver(DriverRequest request, Consumer<Problem> warnings) {
        this.request = request;
        this.warnings = warnings;
    }

    /**
     * Starts the child process unless it is running, and returns what it loaded. Throws if the driver cannot be loaded.
     */
    public synchronized DriverInfo start(Cancellation cancellation) throws GpibException {
        return runningOrNew(cancellation).info();
    }

    /** Whether there is a child, so that the next call will not have to start one. */
    public synchronized boolean isRunning() {
        return running().isPresent();
    }

    /** Closes the child if its driver has stopped being {@linkplain LoadedDriver#usable usable} since the last call. */
    synchronized void stopIfUnusable() {
        running().ifPresent(ChildSession::closeIfUnusable);
    }

    /** Returns how many times a child process has been started. Each start restores the driver's default settings. */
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
        if (handle < 0 || handle >= FIRST_DESCRIPTOR) {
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
            session = new ChildSession(ChildProcess.start(request, warnings, cancellation), () -> nextDescriptor++);
            starts++;
        }
        return session;
    }
}
