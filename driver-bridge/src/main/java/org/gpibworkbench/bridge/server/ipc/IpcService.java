package org.gpibworkbench.bridge.server.ipc;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.io.FileFailure;
import org.gpibworkbench.bridge.util.io.PrivateFolder;
import org.jspecify.annotations.Nullable;

/** One workbench's dealings with the other processes of its configuration. Nothing is opened until it is asked for. */
public final class IpcService {
    private final ConfigFile file;
    private final IpcHost host;
    private volatile @Nullable WindowServer window;

    public IpcService(ConfigFile file, IpcHost host) {
        this.file = file;
        this.host = host;
    }

    /** Has other processes go through this one, from the time that no other window is open. Returns at once. */
    public WindowServer listenAsWindow(Consumer<Problem> failed) {
        var server = new WindowServer(sockets(), host);
        window = server;
        server.start(failure -> failed.accept(problem(failure)));
        return server;
    }

    /** Listens where only those who are told will look. */
    public IpcServer listenForThisProcess() throws GpibException {
        try {
            return IpcServer.start(sockets().ofThisProcess(), host);
        } catch (IOException e) {
            throw GpibException.failure(problem(e));
        }
    }

    /** Connects to the process that this one is to go through, if there is one. Throws if that is of another version. */
    public Optional<IpcClient> dial(Cancellation cancellation) throws GpibException {
        Optional<Path> socket = isTheWindow() ? Optional.empty() : sockets().find();
        Optional<IpcClient> client =
                socket.isPresent() ? IpcClient.connect(socket.get(), cancellation) : Optional.empty();
        if (isTheWindow()) {
            client.ifPresent(IpcClient::close); // It has taken over just now, and has reached itself.
            return Optional.empty();
        }
        return client;
    }

    /** The socket that {@link #dial} reaches. */
    public Optional<Path> findWindow(Cancellation cancellation) throws GpibException {
        Optional<IpcClient> client = dial(cancellation);
        client.ifPresent(IpcClient::close);
        return client.map(IpcClient::socket);
    }

    /** Whether other processes go through this one. */
    public boolean isTheWindow() {
        WindowServer server = window;
        return server != null && server.isServing();
    }

    private SocketPaths sockets() {
        return new SocketPaths(file.realPath());
    }

    private static Problem problem(IOException failure) {
        return PrivateFolder.ofUser()
                .problem(
                        "The socket by which other programs reach the buses could not be made.",
                        FileFailure.reason(failure));
    }
}
