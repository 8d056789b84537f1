package org.gpibworkbench.bridge.backend.process;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.SocketChannel;
import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.io.ListeningSocket;
import org.gpibworkbench.bridge.util.io.LocalSockets;

/**
 * Either end of the link between the workbench and a child process. It has one connection for each direction. With a single
 * Unix domain socket, reading a message would wake its sender, which is waiting to read from the same socket.
 */
record ChildLink(SocketChannel in, SocketChannel out) implements Closeable {
    /**
     * Makes the child's end. The first connection carries the requests. The second is made only once the parent has
     * acknowledged the first with a byte, because a listener on a TCP port can otherwise deliver them in either order.
     */
    static ChildLink connect(Path socket) throws IOException {
        SocketChannel requests = LocalSockets.connect(socket, new Cancellation());
        try {
            if (requests.read(ByteBuffer.allocate(1)) < 0) {
                throw new EOFException("The parent has gone");
            }
            return new ChildLink(requests, LocalSockets.connect(socket, new Cancellation()));
        } catch (IOException e) {
            requests.close();
            throw e;
        }
    }

    /** Makes the parent's end. */
    static ChildLink accept(ListeningSocket listener) throws IOException {
        SocketChannel requests = listener.accept();
        try {
            requests.write(ByteBuffer.allocate(1));
            return new ChildLink(listener.accept(), requests);
        } catch (IOException e) {
            requests.close();
            throw e;
        }
    }

    CallCodec newCodec() {
        return new CallCodec(Channels.newInputStream(in), Channels.newOutputStream(out));
    }

    boolean isOpen() {
        return in.isOpen() && out.isOpen();
    }

    @Override
    public void close() throws IOException {
        try (in) {
            out.close();
        }
    }
}
