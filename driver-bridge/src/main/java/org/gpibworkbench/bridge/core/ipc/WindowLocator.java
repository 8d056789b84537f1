package org.gpibworkbench.bridge.core.ipc;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/** Finds the window through which this process reaches the buses. It opens nothing until it is asked to. */
public final class WindowLocator {
    private final ConfigFile file;
    private final Consumer<Problem> warnings;
    private volatile BooleanSupplier serving = () -> false;

    /** Creates a locator whose clients pass the warnings that the window sends them to the given consumer. */
    public WindowLocator(ConfigFile file, Consumer<Problem> warnings) {
        this.warnings = warnings;
        this.file = file;
    }

    /** Declares that this process is the window whenever the condition holds, so that it never connects to itself. */
    public void actAsWindowWhile(BooleanSupplier condition) {
        serving = condition;
    }

    /**
     * Connects to the server that this process must go through, if there is one. It throws if that server has another
     * protocol version.
     */
    public Optional<IpcClient> connect(Cancellation cancellation) throws GpibException {
        Optional<Path> socket = isTheWindow() ? Optional.empty() : new SocketPaths(file).find();
        Optional<IpcClient> client =
                socket.isPresent() ? IpcClient.connect(socket.get(), warnings, cancellation) : Optional.empty();
        if (isTheWindow()) {
            client.ifPresent(IpcClient::close); // This process has just become the window, and reached itself.
            return Optional.empty();
        }
        return client;
    }

    /** Returns the socket that {@link #connect} reaches, if a server is listening. */
    public Optional<Path> findWindow(Cancellation cancellation) throws GpibException {
        Optional<IpcClient> client = connect(cancellation);
        client.ifPresent(IpcClient::close);
        return client.map(IpcClient::socket);
    }

    /** Returns whether other processes go through this one. */
    public boolean isTheWindow() {
        return serving.getAsBoolean();
    }
}
