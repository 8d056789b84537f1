package org.gpibworkbench.bridge.backend.process;

import java.io.Closeable;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.channels.ClosedByInterruptException;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.ReadPreview;
import org.gpibworkbench.bridge.backend.calls.CallLog;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.io.ListeningSocket;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;

/** One child process with its driver loaded, seen from the parent. One thread at a time uses it. */
final class ChildProcess implements AutoCloseable {
    static final Duration START_TIMEOUT = Duration.ofSeconds(30);

    private static final Duration EXIT_TIMEOUT = Duration.ofSeconds(2);
    private static final Duration CHECK_TIMEOUT = Duration.ofSeconds(5);
    private static final Executor AFTER_GRACE = CompletableFuture.delayedExecutor(2, TimeUnit.SECONDS);

    private final Process process;
    private final ChildOutput output;
    private final ChildLink link;
    private final CallCodec wire;
    private final Consumer<Problem> warnings;
    private final DriverInfo info;
    private long step = ChildOutput.LOADING_STEP;

    private ChildProcess(
            Process process, ChildOutput output, ChildLink link, DriverRequest request, Consumer<Problem> warnings)
            throws IOException, GpibException {
        this.process = process;
        this.output = output;
        this.link = link;
        this.wire = link.newCodec();
        this.warnings = warnings;
        wire.writeFlag(DiagnosticLog.isOn());
        ChildMessages.writeRequest(wire, request);
        wire.flush();
        awaitAnswer();
        this.info = ChildMessages.readGreeting(wire);
    }

    static ChildProcess start(DriverRequest request, Consumer<Problem> warnings, Cancellation cancellation)
            throws GpibException {
        try (ListeningSocket listener = ListeningSocket.open()) {
            Process process = ChildCommand.start(ChildCommand.create(), listener.socket());
            DiagnosticLog.event(
                    "Driver process %d started for the type %s with %s, and connects to %s",
                    process.pid(), request.provider().id(), request.settings(), listener.socket());
            var unused = process.onExit().thenRun(() -> closeQuietly(listener));
            ChildProcess child = handshake(process, listener, request, warnings, cancellation);
            DiagnosticLog.event("Driver process %d loaded %s", process.pid(), child.info.description());
            return child;
        } catch (GpibException e) {
            DiagnosticLog.event("The driver did not load: %s", e.problem());
            throw e;
        } catch (IOException e) {
            throw GpibException.failure(new Problem(
                    "The process that runs the GPIB driver could not be started.",
                    "The system says: " + e.getMessage(),
                    "Check that the temporary folder can be written to, and that this program is fully installed.",
                    ErrorCode.EDVR));
        }
    }

    private static ChildProcess handshake(
            Process process,
            ListeningSocket listener,
            DriverRequest request,
            Consumer<Problem> warnings,
            Cancellation cancellation)
            throws GpibException {
        ChildOutput output = ChildOutput.draining(process.getInputStream());
        var watchdog = new Watchdog(Optional.of(START_TIMEOUT), cancellation, () -> kill(process));
        try (watchdog) {
            ChildLink link = ChildLink.accept(listener);
            try {
                return new ChildProcess(process, output, link, request, warnings);
            } catch (IOException | GpibException e) {
                closeQuietly(link);
                throw e;
            }
        } catch (GpibException e) {
            end(process);
            throw e;
        } catch (IOException e) {
            end(process);
            if (wasCancelled(e, cancellation)) {
                throw cancelled();
            }
            throw GpibException.failure(new Problem(
                    request.subject() + (watchdog.expired() ? " hung" : " crashed") + " while it was loading.",
                    output.quote(ChildOutput.LOADING_STEP),
                    "Check that the library is the right one for this adapter, or install it again.",
                    ErrorCode.EDVR));
        }
    }

    DriverInfo info() {
        return info;
    }

    /** Returns false once the child has crashed, hung, been killed by a cancellation or been closed. */
    boolean isAlive() {
        return link.isOpen() && process.isAlive();
    }

    /**
     * Runs a call, and kills the child if the call is cancelled or exceeds the timeout. An empty timeout means no
     * limit.
     */
    Result call(Call call, Optional<Duration> timeout, Cancellation cancellation) {
        var watchdog = new Watchdog(timeout, cancellation, this::abandon);
        boolean usable;
        Result result;
        try (watchdog) {
            beginStep(true);
            // Only an adapter has bytes to show before its call ends, and every adapter is cancellable.
            boolean previewed = info.cancellable() && ReadPreview.isWanted();
            wire.writeFlag(previewed);
            wire.write(call);
            if (previewed) {
                PreviewRelay.receive(wire);
            }
            awaitAnswer();
            usable = wire.readFlag();
            result = wire.readResult();
        } catch (IOException e) {
            abandonAndWait();
            Result failure = wasCancelled(e, cancellation) ? Result.cancelled() : lost(call, watchdog.expired());
            CallLog.ended("Driver process " + process.pid(), call, failure);
            return failure;
        }
        if (result.failedWith(ErrorCode.EDVR) || result.failedWith(ErrorCode.ECNF)) {
            result = withChildOutput(result);
        }
        if (!usable) {
            close();
        }
        return result;
    }

    /** Runs a call that is given time to end after it is cancelled, because killing the child loses every descriptor. */
    Result callWithGrace(Call call, Optional<Duration> timeout, Cancellation cancellation) {
        long next = step + 1;
        var overdue = new Cancellation();
        try (Cancellation.Registration unused = cancellation.onCancel(() -> {
            requestCancel(next);
            AFTER_GRACE.execute(overdue::cancel);
        })) {
            return call(call, timeout, overdue);
        }
    }

    /** Asks the child whether its driver is still usable, and closes it if not. */
    void closeIfUnusable() {
        var watchdog = new Watchdog(Optional.of(CHECK_TIMEOUT), new Cancellation(), this::abandon);
        boolean usable;
        try (watchdog) {
            beginStep(false);
            wire.flush();
            awaitAnswer();
            usable = wire.readFlag();
            wire.readResult();
        } catch (IOException e) {
            abandonAndWait();
            return;
        }
        if (!usable) {
            close();
        }
    }

    /** Closes the link, which makes the child close its driver and exit. */
    @Override
    public void close() {
        if (!link.isOpen()) {
            end(process);
            return;
        }
        var watchdog = new Watchdog(Optional.of(EXIT_TIMEOUT), new Cancellation(), this::abandon);
        try (watchdog;
                link) {
            step++;
            link.out().shutdownOutput();
            awaitAnswer();
        } catch (IOException ignored) {
            // It has gone already.
        }
        // A JVM that halts first waits 300 ms for any thread in native code, such as the one that reads this.
        closeQuietly(process.getOutputStream());
        awaitExit(process);
        end(process);
        DiagnosticLog.event("Driver process %d was closed", process.pid());
    }

    private void beginStep(boolean isCall) throws IOException {
        step++;
        wire.writeFlag(DiagnosticLog.isOn());
        wire.writeFlag(isCall);
    }

    /** Passes on the warnings that start each answer, and keeps the child's log in order with this process's. */
    private void awaitAnswer() throws IOException {
        while (wire.readFlag()) {
            warnings.accept(wire.readProblem());
        }
        if (DiagnosticLog.isOn()) {
            output.await(step);
        }
    }

    private void requestCancel(long targetStep) {
        if (info.cancellable()) {
            try {
                var lifeline = new DataOutputStream(process.getOutputStream());
                lifeline.writeLong(targetStep);
                lifeline.flush();
            } catch (IOException ignored) {
                // The child has gone, which its link reports.
            }
        }
    }

    private void abandonAndWait() {
        abandon();
        end(process);
    }

    private Result lost(Call call, boolean hung) {
        String symbol = call.function().symbol();
        String what = hung
                ? "The driver hung in " + symbol + ", well past its timeout, and was stopped."
                : "The driver crashed in " + symbol + ".";
        return withChildOutput(
                Result.failure(ErrorCode.EDVR, what + " It will be started again for the next operation."));
    }

    private Result withChildOutput(Result result) {
        return result.withDetail((result.detail() + " " + output.quote(step)).strip());
    }

    /**
     * Kills the child and closes the link, because a process that is stuck in the kernel can survive being killed.
     */
    private void abandon() {
        kill(process);
        closeQuietly(link);
    }

    private static GpibException cancelled() {
        return GpibException.failure(new Problem("Loading the GPIB driver was cancelled.", "", "", ErrorCode.EABO));
    }

    private static boolean wasCancelled(IOException failure, Cancellation cancellation) {
        return cancellation.isCancelled() || failure instanceof ClosedByInterruptException;
    }

    /**
     * Kills the process through its handle. Unlike {@link Process#destroyForcibly}, that leaves its last output
     * readable.
     */
    private static void kill(Process process) {
        process.toHandle().destroyForcibly();
    }

    private static void end(Process process) {
        kill(process);
        awaitExit(process);
    }

    private static void awaitExit(Process process) {
        try {
            process.waitFor(EXIT_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void closeQuietly(Closeable resource) {
        try {
            resource.close();
        } catch (IOException ignored) {
            // The resource is being discarded, so the failure does not matter.
        }
    }
}
