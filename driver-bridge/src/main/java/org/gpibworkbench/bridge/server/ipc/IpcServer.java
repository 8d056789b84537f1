package org.gpibworkbench.bridge.server.ipc;

import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.calls.ApiFlavour;
import org.gpibworkbench.bridge.backend.process.CallCodec;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.ipc.IpcConnection;
import org.gpibworkbench.bridge.core.ipc.IpcProtocol;
import org.gpibworkbench.bridge.core.ipc.IpcProtocol.Role;
import org.gpibworkbench.bridge.core.ipc.SocketPaths;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.io.FileFailure;
import org.gpibworkbench.bridge.util.io.ListeningSocket;
import org.gpibworkbench.bridge.util.io.PrivateFolder;

/** Accepts connections on a socket, and serves each on a thread of its own. */
public final class IpcServer implements AutoCloseable {
    /** The longest that closing waits for the cleanup after clients. */
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(3);

    private static final Duration ACCEPT_RETRY_DELAY = Duration.ofMillis(100);

    private final ListeningSocket listener;
    private final IpcHost host;
    private final Map<Integer, IpcConnection> connections = new ConcurrentHashMap<>();
    private final Map<Integer, ClientProcess> clients = new ConcurrentHashMap<>();
    private final Cancellation closed = new Cancellation();
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("gpib-ipc"));

    /**
     * Connection numbers start at random, so that a client of an earlier server is not mistaken for one of this server.
     */
    private final AtomicInteger numbers =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(1, 1 << 30));

    private IpcServer(ListeningSocket listener, IpcHost host) {
        this.listener = listener;
        this.host = host;
    }

    /** Starts a server, replacing any socket file at that path. */
    static IpcServer start(Path socket, IpcHost host) throws IOException {
        Caller self = Caller.current();
        Files.writeString(SocketPaths.ownerFile(socket), self.program() + " (process " + self.process() + ")");
        var server = new IpcServer(ListeningSocket.at(socket), host);
        server.threads.execute(server::acceptAll);
        return server;
    }

    /** Serves a workbench on a private socket, which only programs that are given its path will find. */
    public static IpcServer forThisProcess(Workbench workbench) throws GpibException {
        return forThisProcess(workbench.file(), new WorkbenchHost(workbench));
    }

    /** Serves any host on this process's own socket for a configuration file. */
    public static IpcServer forThisProcess(ConfigFile file, IpcHost host) throws GpibException {
        try {
            return start(new SocketPaths(file).ofThisProcess(), host);
        } catch (IOException e) {
            throw GpibException.failure(cannotListen(e));
        }
    }

    static Problem cannotListen(IOException failure) {
        return PrivateFolder.ofUser()
                .problem(
                        "The socket by which other programs reach the buses could not be created.",
                        FileFailure.reason(failure));
    }

    public Path socket() {
        return listener.socket();
    }

    /** Disconnects every client, and releases what each held. */
    @Override
    public void close() {
        boolean first = !closed.isCancelled();
        closed.cancel();
        try (listener) {
            if (first) {
                Files.deleteIfExists(SocketPaths.ownerFile(socket()));
            }
        } catch (IOException stillThere) {
            // The next server replaces it.
        }
        threads.shutdown();
        List.copyOf(connections.values()).forEach(IpcConnection::close);
        try {
            boolean unused = threads.awaitTermination(CLOSE_TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void acceptAll() {
        while (!closed.isCancelled()) {
            try {
                startServing(new IpcConnection(listener.accept()));
            } catch (ClosedChannelException e) {
                return;
            } catch (IOException outOfFiles) {
                closed.pause(ACCEPT_RETRY_DELAY);
            }
        }
    }

    private void startServing(IpcConnection connection) {
        int number = numbers.incrementAndGet();
        connections.put(number, connection);
        try {
            threads.execute(() -> serve(number, connection));
        } catch (RejectedExecutionException closing) {
            connection.close();
        }
    }

    private void serve(int number, IpcConnection connection) {
        boolean handedOver = false;
        try {
            handedOver = serveByRole(number, connection);
        } catch (IOException disconnected) {
            // Every connection ends this way, including one that breaks the protocol.
        } finally {
            connections.remove(number);
            if (!handedOver) {
                connection.close();
            }
        }
    }

    /**
     * Serves a connection, and returns whether it is an event channel, which stays open for its {@link ClientProcess}.
     */
    private boolean serveByRole(int number, IpcConnection connection) throws IOException {
        CallCodec wire = connection.wire();
        int version = wire.readNumber();
        wire.writeNumber(IpcProtocol.VERSION);
        if (version != IpcProtocol.VERSION) {
            wire.flush();
            return false;
        }
        Role role = wire.readConstant(Role.class);
        if (role == Role.PROCESS || role == Role.LINUX_GPIB_PROCESS) {
            ApiFlavour flavour = role == Role.PROCESS ? ApiFlavour.NI_488 : ApiFlavour.LINUX_GPIB;
            try (var client = new ClientProcess(host, new Caller(wire.readText(), wire.readNumber(), 0), flavour)) {
                clients.put(number, client);
                finishHandshake(wire, number);
                client.readCancellations(wire);
            } finally {
                clients.remove(number);
            }
            return false;
        }
        ClientProcess client = clients.get(wire.readNumber());
        if (client == null) {
            return false;
        }
        ClientChannel channel = client.add(number, connection);
        finishHandshake(wire, number);
        if (role == Role.CALLS) {
            channel.serve();
        }
        return role == Role.EVENTS;
    }

    private static void finishHandshake(CallCodec wire, int number) throws IOException {
        wire.writeNumber(number);
        wire.flush();
    }
}
