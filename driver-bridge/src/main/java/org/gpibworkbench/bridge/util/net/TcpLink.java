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

/** A TCP connection that sends each write at once. */
public final class TcpLink implements ByteLink {
    private static final int MAX_READ_AHEAD = 4096;

    private static final AtomicInteger CONNECTIONS = new AtomicInteger();

    private final SocketChannel channel;
    private final ChannelSelector readiness;
    /** What {@link #isOpen} had to read in order to see whether the stream ends. */
    private final ByteBuffer ahead = ByteBuffer.allocate(MAX_READ_AHEAD);

    private final LogName name;

    private TcpLink(SocketChannel channel, InetSocketAddress peer) throws IOException {
        this.channel = channel;
        this.name = new LogName(CONNECTIONS.incrementAndGet(), peer);
        try {
            channel.setOption(StandardSocketOptions.TCP_NODELAY, true)
                    .setOption(StandardSocketOptions.SO_KEEPALIVE, true);
            channel.configureBlocking(false);
            readiness = new ChannelSelector();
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

    /** Throws {@link SocketTimeoutException} if the deadline is over first. */
    public static TcpLink connect(InetSocketAddress address, Deadline deadline) throws IOException {
        var link = new TcpLink(SocketChannel.open(), address);
        DiagnosticLog.event("%s connecting", link.name);
        try {
            link.reach(address, deadline);
            DiagnosticLog.event("%s connected", link.name);
            return link;
        } catch (IOException e) {
            DiagnosticLog.event("%s could not connect: %s", link.name, e);
            link.close();
            throw e;
        }
    }

    /** This end's address and port. */
    public InetSocketAddress local() throws IOException {
        return (InetSocketAddress) channel.getLocalAddress();
    }

    @Override
    public int read(ByteBuffer into, Deadline deadline) throws IOException {
        if (ahead.position() > 0) {
            int count = Math.min(ahead.position(), into.remaining());
            into.put(ahead.array(), 0, count);
            ahead.flip().position(count).compact();
            return count;
        }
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
                throw new InterruptedIOException("The other end takes no more data");
            }
            await(SelectionKey.OP_WRITE, deadline);
        }
    }

    @Override
    public boolean isOpen() {
        try {
            int count = receive(ahead);
            return count == 0 || (count > 0 && isOpen());
        } catch (IOException gone) {
            return false;
        }
    }

    @Override
    public void close() {
        if (channel.isOpen()) {
            DiagnosticLog.event("%s closed", name);
        }
        try (channel) {
            readiness.close();
        } catch (IOException alreadyGone) {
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

    private void reach(InetSocketAddress address, Deadline deadline) throws IOException {
        readiness.watch(channel, SelectionKey.OP_CONNECT);
        channel.connect(address);
        while (!channel.finishConnect()) {
            if (deadline.isOver()) {
                throw new SocketTimeoutException("No answer");
            }
            readiness.await(deadline);
        }
    }

    private void await(int operation, Deadline deadline) throws IOException {
        readiness.watch(channel, operation);
        readiness.await(deadline);
    }

    /** Names a connection in the log. The number tells apart several connections to one port. */
    private record LogName(int number, InetSocketAddress peer) {
        @Override
        public String toString() {
            return "TCP #" + number + " " + Endpoint.numeric(peer);
        }
    }
}
