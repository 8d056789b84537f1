package org.gpibworkbench.bridge.core.ipc;

import java.io.IOException;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.gpibworkbench.bridge.backend.process.CallCodec;

/** Either end of one connection. Any thread may close it, which ends a read or a write that is blocked. */
public record IpcConnection(SocketChannel channel, CallCodec wire) implements AutoCloseable {
    public IpcConnection(SocketChannel channel) {
        this(channel, new CallCodec(channel));
    }

    public static IpcConnection to(Path socket) throws IOException {
        return new IpcConnection(SocketChannel.open(UnixDomainSocketAddress.of(socket)));
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException ignored) {
            // The connection is being discarded, so the failure does not matter.
        }
    }
}
