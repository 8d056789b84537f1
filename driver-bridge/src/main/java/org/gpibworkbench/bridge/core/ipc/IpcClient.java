package org.gpibworkbench.bridge.core.ipc;

import java.io.IOException;
import java.net.ProtocolException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.process.CallCodec;
import org.gpibworkbench.bridge.core.ipc.IpcProtocol.Request;
import org.gpibworkbench.bridge.core.ipc.IpcProtocol.Role;
import org.gpibworkbench.bridge.core.ipc.IpcProtocol.Verdict;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;

/** Borrows turns from the window's server. During one it is the back end of that bus. One thread at a time uses it. */
public final class IpcClient implements Driver {
    /** How long a server has to answer a cancellation, before it is taken to have hung. */
    private static final long GRACE_SECONDS = 3;

    private final Path socket;
    private final IpcConnection process;
    private final IpcConnection line;
    private final ServerMonitor monitor;
    private final Consumer<Problem> warnings;
    private int lineNumber;
    private int requests;

    private IpcClient(Path socket, IpcConnection process, IpcConnection line, Consumer<Problem> warnings) {
        this.socket = socket;
        this.process = process;
        this.line = line;
        this.warnings = warnings;
        this.monitor = new ServerMonitor(socket, this::close);
    }

    /** Empty if nothing listens there. Throws if what does is of another version, or does not respond. */
    static Optional<IpcClient> connect(Path socket, Consumer<Problem> warnings, Cancellation cancellation)
            throws GpibException {
        if (ServerMonitor.isUnresponsive(socket)) {
            throw GpibException.failure(ServerMonitor.notResponding(socket));
        }
        IpcClient client;
        try {
            client = open(socket, warnings);
        } catch (IOException stale) {
            return Optional.empty();
        }
        try (Cancellation.Registration unused = cancellation.onCancel(client::close)) {
            client.monitor.start();
            client.monitor.requestStarted();
            client.greet();
            client.monitor.requestEnded();
            return Optional.of(client);
        } catch (ProtocolException e) {
            client.close();
            throw GpibException.failure(new Problem(
                    "The open GPIB Workbench window is of another version.",
                    "While a window is open, other programs reach its buses through it.",
                    "Close that window, or use the gpibctl that came with it.",
                    ErrorCode.EDVR));
        } catch (IOException closing) {
            client.close();
            client.requireResponse();
            return Optional.empty();
        }
    }

    Path socket() {
        return socket;
    }

    /** False once the server has gone, or has hung up. */
    public boolean isConnected() {
        return line.channel().isOpen();
    }

    /** Asks for a turn, and throws whatever kept the server from opening the bus. */
    public Answer claim(LeaseRequest claim, Cancellation cancellation) throws GpibException {
        CallCodec wire = line.wire();
        try (var unused = new Exchange(Request.TURN, cancellation)) {
            claim.writeTo(wire);
            wire.flush();
            readWarnings();
            return switch (wire.readConstant(Verdict.class)) {
                case GRANTED -> new Answer(true, Optional.of(Lease.readFrom(wire)));
                case BUSY -> new Answer(true, Optional.empty());
                case FOREIGN -> Answer.NOT_SERVED;
                case FAILED -> {
                    Problem problem = wire.readProblem();
                    throw wire.readFlag() ? GpibException.badInput(problem) : GpibException.failure(problem);
                }
            };
        } catch (IOException e) {
            close();
            requireResponse();
            return Answer.NOT_SERVED;
        }
    }

    @Override
    public Result call(Call call, Cancellation cancellation) {
        Result result = call.data().length() > Call.MAX_TRANSFER
                ? Result.failure(ErrorCode.EARG, "One call moves 256 MB at most.")
                : forward(call, cancellation);
        return call.function().opens() && result.failed() ? result.withValue(-1) : result;
    }

    /** Gives back a leased bus, with the service requests that the job has not taken. */
    public void endLease(LeaseEnd end) {
        try {
            begin(Request.END);
            end.writeTo(line.wire());
            line.wire().flush();
        } catch (IOException e) {
            close();
        }
    }

    /** Hangs up, on which the server releases whatever this has left open. */
    @Override
    public void close() {
        monitor.close();
        line.close();
        process.close();
    }

    private static IpcClient open(Path socket, Consumer<Problem> warnings) throws IOException {
        IpcConnection process = IpcConnection.to(socket);
        DiagnosticLog.event("Calls go through the program at %s, whose own log has the adapters' bytes.", socket);
        try {
            return new IpcClient(socket, process, IpcConnection.to(socket), warnings);
        } catch (IOException e) {
            process.close();
            throw e;
        }
    }

    /** A suspended server still holds its adapters, so the client cannot go on without it. */
    private void requireResponse() throws GpibException {
        Optional<Problem> failure = monitor.failure();
        if (failure.isPresent()) {
            throw GpibException.failure(failure.get());
        }
    }

    private void greet() throws IOException {
        Caller self = Caller.current();
        CallCodec first = greeting(process, Role.PROCESS);
        first.writeText(self.program());
        first.writeNumber((int) self.process());
        int guest = welcome(first);
        greeting(line, Role.CALLS).writeNumber(guest);
        lineNumber = welcome(line.wire());
    }

    private static CallCodec greeting(IpcConnection connection, Role role) throws IOException {
        connection.wire().writeNumber(IpcProtocol.VERSION);
        connection.wire().writeText(role.name());
        return connection.wire();
    }

    private static int welcome(CallCodec wire) throws IOException {
        wire.flush();
        if (wire.readNumber() != IpcProtocol.VERSION) {
            throw new ProtocolException("Another version");
        }
        return wire.readNumber();
    }

    private Result forward(Call call, Cancellation cancellation) {
        CallCodec wire = line.wire();
        try (var unused = new Exchange(Request.CALL, cancellation)) {
            wire.writeNumber((int) Caller.current().thread());
            wire.writeNumber(IpcProtocol.NO_LINE);
            wire.write(call);
            readWarnings();
            return wire.readResult();
        } catch (IOException e) {
            close();
            return cancellation.isCancelled() || Thread.currentThread().isInterrupted()
                    ? Result.cancelled()
                    : Result.failure(
                            ErrorCode.EDVR,
                            monitor.failure()
                                    .map(stalled -> stalled.what() + " " + stalled.remedy())
                                    .orElse(
                                            "The GPIB Workbench window, through which this was going, has closed or has disconnected"
                                                    + " the interface."));
        }
    }

    private void readWarnings() throws IOException {
        for (int left = line.wire().readNumber(); left > 0; left--) {
            warnings.accept(line.wire().readProblem());
        }
    }

    private int begin(Request request) throws IOException {
        line.wire().writeText(request.name());
        return ++requests;
    }

    /**
     * What came of a claim.
     *
     * @param served false if the server has gone, or does not have that interface
     * @param grant empty if it was not served, or the bus was still taken when time ran out
     */
    public record Answer(boolean served, Optional<Lease> grant) {
        public static final Answer NOT_SERVED = new Answer(false, Optional.empty());
    }

    /** One request, until it has been answered. A cancelled one is answered too, with whatever had arrived. */
    private final class Exchange implements AutoCloseable {
        private final Cancellation.Registration registration;
        private volatile boolean answered;

        Exchange(Request request, Cancellation cancellation) throws IOException {
            int place = begin(request);
            monitor.requestStarted();
            registration = cancellation.onCancel(() -> cancel(place));
        }

        @Override
        public void close() {
            answered = true;
            monitor.requestEnded();
            registration.close();
        }

        private void cancel(int place) {
            CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS).execute(() -> {
                if (!answered) {
                    IpcClient.this.close();
                }
            });
            try {
                process.wire().writeNumber(lineNumber);
                process.wire().writeNumber(place);
                process.wire().flush();
            } catch (IOException e) {
                IpcClient.this.close();
            }
        }
    }
}
