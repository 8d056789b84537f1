package org.gpibworkbench.bridge.server.ipc;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.ipc.IpcConnection;
import org.gpibworkbench.bridge.core.ipc.SocketPaths;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.Threads;
import org.jspecify.annotations.Nullable;

/** Serves on the window's socket. If another window has that already, this waits, and takes over when that closes. */
public final class WindowServer implements AutoCloseable {
    private static final Duration BETWEEN_TRIES = Duration.ofMillis(50);

    private final SocketPaths sockets;
    private final IpcHost host;
    private final Cancellation closed = new Cancellation();
    private @Nullable IpcServer server;

    private WindowServer(Workbench workbench) {
        this.sockets = new SocketPaths(workbench.file());
        this.host = new WorkbenchHost(workbench);
    }

    /**
     * Makes other processes go through this workbench, as soon as no other window is open. It returns at once. A failure
     * to listen is reported from another thread, and is final.
     */
    public static WindowServer start(Workbench workbench, Consumer<Problem> failed) {
        var server = new WindowServer(workbench);
        workbench.windowLocator().actAsWindowWhile(server::isServing);
        Threads.start("gpib-relay", () -> {
            try {
                server.takeOver();
            } catch (IOException e) {
                failed.accept(IpcServer.cannotListen(e));
            }
        });
        return server;
    }

    /** Whether the socket is this one's. It waits for a server that is just starting, which may have a client already. */
    public synchronized boolean isServing() {
        return server != null;
    }

    @Override
    public void close() {
        closed.cancel();
        IpcServer running;
        synchronized (this) {
            running = server;
        }
        if (running != null) {
            running.close();
        }
    }

    private void takeOver() throws IOException {
        while (!closed.isCancelled()) {
            Optional<IpcConnection> rival = listenUnlessTaken(sockets.ofWindow());
            if (rival.isEmpty()) {
                return;
            }
            try (IpcConnection watch = rival.get();
                    Cancellation.Registration unused = closed.onCancel(watch::close)) {
                watch.wire().readNumber(); // A server says nothing until it is greeted.
            } catch (IOException hungUp) {
                closed.pause(BETWEEN_TRIES);
            }
        }
    }

    /** Under a lock, or two windows could each find the socket stale, and one replace the other's. */
    private Optional<IpcConnection> listenUnlessTaken(Path socket) throws IOException {
        // A process holds a file's lock for all its threads.
        synchronized (WindowServer.class) {
            try (FileChannel file = FileChannel.open(socket.resolveSibling("windows.lock"), CREATE, WRITE);
                    FileLock unused = file.lock()) {
                try {
                    return Optional.of(IpcConnection.to(socket));
                } catch (IOException nobodyThere) {
                    listen(socket);
                    return Optional.empty();
                }
            }
        }
    }

    private synchronized void listen(Path socket) throws IOException {
        if (!closed.isCancelled()) {
            server = IpcServer.start(socket, host);
        }
    }
}
