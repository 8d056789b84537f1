package org.gpibworkbench.bridge.backend.process;

import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;

/**
 * The child process. It loads one provider's driver and runs its parent's calls until the parent disconnects or exits.
 *
 * <p>The work is done in steps, of which loading is the first. The parent starts each step by saying whether the log is
 * on. The child starts each answer with the warnings that have arisen. After loading, a step is a call or a health check,
 * and its answer says whether the driver is still usable.
 */
final class ChildMain {
    private final CallCodec wire;
    private final Lifeline lifeline;
    private final ChildLogger log = new ChildLogger();
    private final Queue<Problem> unsentWarnings = new ConcurrentLinkedQueue<>();

    private ChildMain(CallCodec wire, Lifeline lifeline) {
        this.wire = wire;
        this.lifeline = lifeline;
    }

    /** Takes no arguments, because Windows would force them into the system's code page and so corrupt a path. */
    public static void main(String[] arguments) throws IOException {
        var lifeline = new Lifeline();
        Thread watcher = Threads.start("lifeline", lifeline::watch);
        // Ctrl-C reaches every process on the terminal, but the parent still has to return instruments to local.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> awaitHalt(watcher), "outlast-interrupt"));
        try (ChildLink link = ChildLink.connect(Path.of(lifeline.socket()))) {
            new ChildMain(link.newCodec(), lifeline).run();
        } catch (IOException hungUp) {
            Runtime.getRuntime().halt(0);
        } catch (RuntimeException | Error e) {
            System.err.println(e);
            Runtime.getRuntime().halt(1);
        }
        Runtime.getRuntime().halt(0);
    }

    private void run() throws IOException {
        DiagnosticLog.setLogger(log);
        log.setOn(wire.readFlag());
        DriverRequest request = ChildMessages.readRequest(wire);
        var warnings = new Warnings();
        warnings.setHandler(unsentWarnings::add);
        try {
            LoadedDriver loaded = request.provider().load(new ChildContext(request, warnings));
            try (Driver unused = loaded.driver()) {
                CoreDumps.disable();
                if (loaded.info().cancellable()) {
                    lifeline.closeDriverFirst();
                }
                endStep();
                ChildMessages.writeGreeting(wire, loaded.info());
                wire.flush();
                serve(loaded);
            } catch (EOFException hungUp) {
                endStep(); // Closing the driver can raise a warning too.
            }
        } catch (GpibException e) {
            endStep();
            ChildMessages.writeRefusal(wire, e);
        }
        wire.flush();
    }

    private void serve(LoadedDriver loaded) throws IOException {
        for (long step = ChildOutput.LOADING_STEP + 1; ; step++) {
            log.setOn(wire.readFlag());
            boolean isCall = wire.readFlag();
            Result result = isCall ? call(loaded.driver(), step) : Result.success();
            boolean usable = loaded.usable().getAsBoolean();
            endStep();
            wire.writeFlag(usable);
            wire.write(result);
        }
    }

    private Result call(Driver driver, long step) throws IOException {
        boolean previewed = wire.readFlag();
        Call call = wire.readCall();
        Cancellation cancellation = lifeline.begin(step);
        return previewed
                ? PreviewRelay.send(wire, () -> driver.call(call, cancellation))
                : driver.call(call, cancellation);
    }

    private void endStep() throws IOException {
        System.err.write(ChildOutput.END_OF_STEP);
        System.err.flush();
        for (Problem warning = unsentWarnings.poll(); warning != null; warning = unsentWarnings.poll()) {
            wire.writeFlag(true);
            wire.writeProblem(warning);
        }
        wire.writeFlag(false);
    }

    private static void awaitHalt(Thread watcher) {
        try {
            watcher.join();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
