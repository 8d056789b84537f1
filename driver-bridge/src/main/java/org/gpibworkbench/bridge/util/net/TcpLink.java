package org.gpibworkbench.bridge.util.net;

import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;
import java.nio.ByteBuffer;
import java.nio.channels.SelectionKey;
import java.nio.channels.SocketChannel;
import java.util.concurrent.atomic.AtomicInteger;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A TCP connection that sends each write immediately ({@code TCP_NODELAY}). */
public final class TcpLink implements ByteLink {
    private static final int MAX_READ_AHEAD = 4096;

    private static final AtomicInteger CONNECTIONS = new AtomicInteger();

    private final SocketChannel channel;
    private final ChannelSelector selector;
    /** The bytes that {@link #isOpen} had to read in order to detect the end of the stream. */
    private final ByteBuffer readAhead = ByteBuffer.allocate(MAX_READ_AHEAD);

    private final LogName name;
    private boolean justSent;

    private TcpLink(SocketChannel channel, InetSocketAddress peer) throws IOException {
        this.channel = channel;
        this.name = new LogName(CONNECTIONS.incrementAndGet(), peer);
        try {
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                    .setOption(StandardSocketOptions.SO_KEEPALIVE, true);
            channel.configureBlocking(false);
            selector = new ChannelSelector();
        } catch (IOException e) {
            channel.close();
            throw e;
        }
    }

    /** Takes over a connection that a server has accepted, and closes it if that fails. */
    public static TcpLink accepted(SocketChannel channel) throws IOException {
        var link = new TcpLink(channel, (InetSocketAddress) channel.socket().getRemoteSocketAddress());
        DiagnosticLog.event("%s accepted", link.name);
        return link;
    }

    /** Opens a connection, or throws {@link SocketTimeoutException} if the deadline expires first. */
    public static TcpLink connect(InetSocketAddress address, Deadline deadline) throws IOException {
        var link = new TcpLink(SocketChannel.open(), address);
        DiagnosticLog.event("%s connecting", link.name);
        try {
            link.establish(address, deadline);
            DiagnosticLog.event("%s connected", link.name);
            return link;
        } catch (IOException e) {
            DiagnosticLog.event("%s could not connect: %s", link.name, e);
            link.close();
            throw e;
        }
    }

    /** Returns the local address and port. */
    public InetSocketAddress local() throws IOException {
        return (InetSocketAddress) channel.getLocalAddress();
    }

    @Override
    public int read(ByteBuffer into, Deadline deadline) throws IOException {
        if (readAhead.position() > 0) {
            int count = Math.min(readAhead.position(), into.remaining());
            into.put(readAhead.array(), 0, count);
            readAhead.flip().position(count).compact();
            return count;
        }
        if (justSent && !deadline.isOver()) {
            // The answer is unlikely to have arrived yet, so reading first would waste a system call.
            await(SelectionKey.OP_READ, deadline);
        }
        justSent = false;
        while (true) {
            int count = receive(into);
            if (count < 0) {
                close();
                throw new EOFException("The other end closed the connection");
            } else if (count > 0 || deadline.isOver()) {
                return count;
            }
            await(SelectionKey.OP_READ, deadline);
        }
    }

    @Override
    public void write(ByteBuffer data, Deadline deadline) throws IOException {
        for (send(data); data.hasRemaining(); send(data)) {
            if (deadline.isOver()) {
                DiagnosticLog.event("%s gave up with %d bytes unsent", name, data.remaining());
                throw new InterruptedIOException("The other end is not accepting data");
            }
            await(SelectionKey.OP_WRITE, deadline);
        }
        justSent = true;
    }

    @Override
    public boolean isOpen() {
        try {
            int count = receive(readAhead);
            return count == 0 || (count > 0 && isOpen());
        } catch (IOException disconnected) {
            return false;
        }
    }

    @Override
    public void close() {
        if (channel.isOpen()) {
            DiagnosticLog.event("%s closed", name);
        }
        try (channel) {
            selector.close();
        } catch (IOException alreadyClosed) {
            // There is nothing more to release.
        }
    }

    private int receive(ByteBuffer into) throws IOException {
        try {
            int count = channel.read(into);
            DiagnosticLog.received(name, into, count);
            if (count < 0) {
                DiagnosticLog.event("%s was closed by the other end", name);
            }
            return count;
        } catch (IOException e) {
            DiagnosticLog.event("%s could not receive: %s", name, e);
            throw e;
        }
    }

    private void send(ByteBuffer data) throws IOException {
        try {
            int count = channel.write(data);
            DiagnosticLog.sent(name, data, count);
        } catch (IOException e) {
            DiagnosticLog.event("%s could not send: %s", name, e);
            throw e;
        }
    }

    private void establish(InetSocketAddress address, Deadline deadline) throws IOException {
        selector.watch(channel, SelectionKey.OP_CONNECT);
        channel.connect(address);
        while (!channel.finishConnect()) {
            if (deadline.isOver()) {
                throw new SocketTimeoutException("No answer");
            }
            selector.await(deadline);
        }
    }

    private void await(int operation, Deadline deadline) throws IOException {
        selector.watch(channel, operation);
        selector.await(deadline);
    }

    /** Names a connection in the log. The number tells apart several connections to one port. */
    private record LogName(int number, InetSocketAddress peer) {
        @Override
        public String toString() {
            return "TCP #" + number + " " + Endpoint.numeric(peer);
        }
    }
}
