package org.gpibworkbench.bridge.server.ipc;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.gpibworkbench.bridge.backend.process.CallCodec;

/** Either end of one connection. Any thread may close it, which ends a read or a write that is blocked. */
record IpcConnection(SocketChannel channel, CallCodec wire) implements AutoCloseable {
    IpcConnection(SocketChannel channel) {
        this(channel, new CallCodec(channel));
    }

    static IpcConnection to(Path socket) throws IOException {
        return new IpcConnection(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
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
