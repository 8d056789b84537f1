package org.gpibworkbench.bridge.backend.process;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedByInterruptException;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.gpibworkbench.bridge.backend.ni488.NativeLibrary;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.io.ListeningSocket;

/** One child process with its library loaded, seen from the parent. One thread at a time uses it. */
final class ChildProcess implements AutoCloseable {
    private static final Duration TIME_TO_START = Duration.ofSeconds(30);
    private static final Duration TIME_TO_EXIT = Duration.ofSeconds(2);

    private final Process process;
    private final ChildOutput output;
    private final SocketChannel channel;
    private final CallCodec wire;
    private final NativeLibrary library;
    private long step = 1;

    private ChildProcess(Process process, ChildOutput output, SocketChannel channel) throws IOException, GpibException {
        this.process = process;
        this.output = output;
        this.channel = channel;
        this.wire = new CallCodec(channel);
        this.library = wire.readGreeting();
    }

    static ChildProcess start(Path library, BoardChoice choice, Cancellation cancellation) throws GpibException {
        try (ListeningSocket rendezvous = ListeningSocket.open()) {
            Process process =
                    ChildCommand.of(rendezvous.socket(), library, choice).start();
            var unused = process.onExit().thenRun(() -> closeQuietly(rendezvous));
            return meet(process, rendezvous, library, cancellation);
        } catch (IOException e) {
            throw GpibException.failure(new Problem(
                    "The process that runs the GPIB driver could not be started.",
                    "The system says: " + e.getMessage(),
                    "Check that the temporary folder can be written to, and that this program is fully installed.",
                    ErrorCode.EDVR));
        }
    }

    private static ChildProcess meet(
            Process process, ListeningSocket rendezvous, Path library, Cancellation cancellation) throws GpibException {
        ChildOutput output = ChildOutput.draining(process.getInputStream());
        var watchdog = new Watchdog(Optional.of(TIME_TO_START), cancellation, () -> kill(process));
        try (watchdog) {
            SocketChannel channel = rendezvous.accept();
            try {
                return new ChildProcess(process, output, channel);
            } catch (IOException | GpibException e) {
                closeQuietly(channel);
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
                    "The library " + library + (watchdog.expired() ? " hung" : " crashed") + " while it was loading.",
                    output.quote(1),
                    "Check that it is a GPIB driver's library, or install the driver again.",
                    ErrorCode.EDVR));
        }
    }

    static GpibException cancelled() {
        return GpibException.failure(new Problem("Loading the GPIB driver was cancelled.", "", "", ErrorCode.EABO));
    }

    NativeLibrary library() {
        return library;
    }

    /** False once it has crashed, hung, been cancelled or been closed. */
    boolean isAlive() {
        return channel.isOpen() && process.isAlive();
    }

    /** Runs a call, and kills the child if it is cancelled or takes longer than the patience, if that has an end. */
    Result call(Call call, Optional<Duration> patience, Cancellation cancellation) {
        step++;
        var watchdog = new Watchdog(patience, cancellation, this::abandon);
        Result result;
        try (watchdog) {
            wire.write(call);
            result = wire.readResult();
        } catch (IOException e) {
            abandon();
            end(process);
            return wasCancelled(e, cancellation) ? Result.cancelled() : lost(call, watchdog.expired());
        }
        return result.failedWith(ErrorCode.EDVR) || result.failedWith(ErrorCode.ECNF) ? quoting(result) : result;
    }

    /** Hangs up, on which the child closes its descriptors and exits. */
    @Override
    public void close() {
        var watchdog = new Watchdog(Optional.of(TIME_TO_EXIT), new Cancellation(), this::abandon);
        try (watchdog;
                channel) {
            channel.shutdownOutput();
            channel.read(ByteBuffer.allocate(1)); // Ends when the child hangs up in turn.
        } catch (IOException ignored) {
            // It has gone already.
        }
        // A JVM that halts first waits 300 ms for any thread in native code, such as the one that reads this.
        closeQuietly(process.getOutputStream());
        awaitExit(process);
        end(process);
    }

    private Result lost(Call call, boolean hung) {
        String symbol = call.function().symbol();
        String what = hung
                ? "The driver hung in " + symbol + ", well past its timeout, and was stopped."
                : "The driver crashed in " + symbol + ".";
        return quoting(Result.failure(ErrorCode.EDVR, what + " It will be started again for the next operation."));
    }

    private Result quoting(Result result) {
        return result.withDetail((result.detail() + " " + output.quote(step)).strip());
    }

    /** The socket is closed too, because a process that is stuck in the kernel can outlive being killed. */
    private void abandon() {
        kill(process);
        closeQuietly(channel);
    }

    private static boolean wasCancelled(IOException failure, Cancellation cancellation) {
        return cancellation.isCancelled() || failure instanceof ClosedByInterruptException;
    }

    /** Through the handle, which unlike the process leaves its last words in the pipe to be read. */
    private static void kill(Process process) {
        process.toHandle().destroyForcibly();
    }

    private static void end(Process process) {
        kill(process);
        awaitExit(process);
    }

    private static void awaitExit(Process process) {
        try {
            process.waitFor(TIME_TO_EXIT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private static void closeQuietly(Closeable resource) {
        try {
            resource.close();
        } catch (IOException ignored) {
            // It is being given up, so there is nothing left to lose.
        }
    }
}
