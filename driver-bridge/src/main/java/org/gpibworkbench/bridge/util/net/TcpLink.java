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
import org.gpibworkbench.bridge.util.time.Deadline;

/** A TCP connection that sends each write at once. */
public final class TcpLink implements ByteLink {
    private static final int MOST_AHEAD = 4096;

    /**
     * Going to sleep and being woken takes longer than a peer on the same machine takes to answer. One that last
     * answered within this time is therefore polled for that long first. A slower one is never polled.
     */
    private static final long PROMPT_NANOS = 100_000;

    private static final boolean HAS_A_CORE_TO_SPARE = Runtime.getRuntime().availableProcessors() > 1;

    private final SocketChannel channel;
    private final ChannelSelector readiness;
    /** What {@link #isOpen} had to read in order to see whether the stream ends. */
    private final ByteBuffer ahead = ByteBuffer.allocate(MOST_AHEAD);

    private boolean prompt;

    private TcpLink(SocketChannel channel) throws IOException {
        this.channel = channel;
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
        return new TcpLink(channel);
    }

    /** Throws {@link SocketTimeoutException} if the deadline is over first. */
    public static TcpLink connect(InetSocketAddress address, Deadline deadline) throws IOException {
        var link = new TcpLink(SocketChannel.open());
        try {
            link.reach(address, deadline);
            return link;
        } catch (IOException e) {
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
        long began = System.nanoTime();
        while (true) {
            int count = channel.read(into);
            boolean early = System.nanoTime() - began < PROMPT_NANOS;
            if (count < 0) {
                close();
                throw new EOFException("The other end closed the connection");
            } else if (count > 0 || deadline.isOver()) {
                prompt = early && count > 0 && HAS_A_CORE_TO_SPARE;
                return count;
            } else if (prompt && early) {
                Thread.onSpinWait();
            } else {
                await(SelectionKey.OP_READ, deadline);
            }
        }
    }

    @Override
    public void write(ByteBuffer data, Deadline deadline) throws IOException {
        for (channel.write(data); data.hasRemaining(); channel.write(data)) {
            if (deadline.isOver()) {
                throw new InterruptedIOException("The other end takes no more data");
            }
            await(SelectionKey.OP_WRITE, deadline);
        }
    }

    @Override
    public boolean isOpen() {
        try {
            int count = channel.read(ahead);
            return count == 0 || (count > 0 && isOpen());
        } catch (IOException gone) {
            return false;
        }
    }

    @Override
    public void close() {
        try (channel) {
            readiness.close();
        } catch (IOException alreadyGone) {
            // There is nothing more to release.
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
}
