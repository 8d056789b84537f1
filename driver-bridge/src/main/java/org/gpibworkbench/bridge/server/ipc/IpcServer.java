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

/** Takes connections on a socket, and serves each on a thread of its own. */
public final class IpcServer implements AutoCloseable {
    /** The longest that a guest's cleaning up can hold up closing. */
    private static final Duration CLOSING = Duration.ofSeconds(3);

    private static final Duration AFTER_FAILURE = Duration.ofMillis(100);

    private final ListeningSocket rendezvous;
    private final IpcHost host;
    private final Map<Integer, IpcConnection> connections = new ConcurrentHashMap<>();
    private final Map<Integer, ClientProcess> guests = new ConcurrentHashMap<>();
    private final Cancellation closed = new Cancellation();
    private final ExecutorService threads = Executors.newCachedThreadPool(Threads.named("gpib-relay"));

    /** It starts anywhere, so that a client of an earlier server is not taken for one of this. */
    private final AtomicInteger numbers =
            new AtomicInteger(ThreadLocalRandom.current().nextInt(1, 1 << 30));

    private IpcServer(ListeningSocket rendezvous, IpcHost host) {
        this.rendezvous = rendezvous;
        this.host = host;
    }

    /** Replaces any socket that is there. */
    static IpcServer start(Path socket, IpcHost host) throws IOException {
        Caller self = Caller.current();
        Files.writeString(SocketPaths.ownerFile(socket), self.program() + " (process " + self.process() + ")");
        var server = new IpcServer(ListeningSocket.at(socket), host);
        server.threads.execute(server::acceptAll);
        return server;
    }

    /** Offers a workbench on a socket that only the programs which are told of it will find. */
    public static IpcServer forThisProcess(Workbench workbench) throws GpibException {
        return forThisProcess(workbench.file(), new WorkbenchHost(workbench));
    }

    /** Offers any host on this process's own socket for a configuration. */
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
                        "The socket by which other programs reach the buses could not be made.",
                        FileFailure.reason(failure));
    }

    public Path socket() {
        return rendezvous.socket();
    }

    /** Hangs up on every guest, and releases what each held. */
    @Override
    public void close() {
        boolean first = !closed.isCancelled();
        closed.cancel();
        try (rendezvous) {
            if (first) {
                Files.deleteIfExists(SocketPaths.ownerFile(socket()));
            }
        } catch (IOException stillThere) {
            // The next server replaces it.
        }
        threads.shutdown();
        List.copyOf(connections.values()).forEach(IpcConnection::close);
        try {
            boolean unused = threads.awaitTermination(CLOSING.toMillis(), TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void acceptAll() {
        while (!closed.isCancelled()) {
            try {
                admit(new IpcConnection(rendezvous.accept()));
            } catch (ClosedChannelException e) {
                return;
            } catch (IOException outOfFiles) {
                closed.pause(AFTER_FAILURE);
            }
        }
    }

    private void admit(IpcConnection connection) {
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
            handedOver = converse(number, connection);
        } catch (IOException hungUp) {
            // That is how every connection ends. One that talks nonsense is ended in the same way.
        } finally {
            connections.remove(number);
            if (!handedOver) {
                connection.close();
            }
        }
    }

    /** Returns whether the connection is an event line, which its guest keeps open. */
    private boolean converse(int number, IpcConnection connection) throws IOException {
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
            try (var guest = new ClientProcess(host, new Caller(wire.readText(), wire.readNumber(), 0), flavour)) {
                guests.put(number, guest);
                welcome(wire, number);
                guest.takeCancellations(wire);
            } finally {
                guests.remove(number);
            }
            return false;
        }
        ClientProcess guest = guests.get(wire.readNumber());
        if (guest == null) {
            return false;
        }
        ClientChannel line = guest.add(number, connection);
        welcome(wire, number);
        if (role == Role.CALLS) {
            line.serve();
        }
        return role == Role.EVENTS;
    }

    private static void welcome(CallCodec wire, int number) throws IOException {
        wire.writeNumber(number);
        wire.flush();
    }
}
