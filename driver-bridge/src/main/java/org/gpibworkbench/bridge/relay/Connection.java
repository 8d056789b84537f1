package org.gpibworkbench.bridge.relay;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.gpibworkbench.bridge.host.Wire;

/** Either end of one connection. Any thread may close it, which ends a read or a write that is blocked. */
record Connection(SocketChannel channel, Wire wire) implements AutoCloseable {
    Connection(SocketChannel channel) {
        this(channel, new Wire(channel));
    }

    static Connection to(Path socket) throws IOException {
        return new Connection(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException ignored) {
            // It is being given up, so there is nothing left to lose.
        }
    }
}
