package org.gpibworkbench.bridge.testing.enet;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PushbackInputStream;
import java.net.ProtocolException;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.Optional;
import java.util.Random;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;

/** One accepted connection. What it sends is cut into fragments and segments at awkward places. */
final class Peer {
    private static final int LARGEST_WRITE = 1 << 24;

    final EnetPort port;
    /** Ends a bus operation when the connection is cut. */
    final Cancellation cut = new Cancellation();

    private final Socket socket;
    private final PushbackInputStream in;
    private final Random random = new Random(488);

    Peer(EnetPort port, Socket socket) throws IOException {
        this.port = port;
        this.socket = socket;
        socket.setTcpNoDelay(true);
        in = new PushbackInputStream(socket.getInputStream());
    }

    int sourcePort() {
        return socket.getPort();
    }

    /** The next request, or empty if the client has closed between requests. */
    Optional<Frame> next() throws IOException {
        int opcode = in.read();
        if (opcode < 0) {
            return Optional.empty();
        }
        var bare = new Frame(Bytes.of(opcode).concat(take(11, "a request")), Bytes.EMPTY);
        int length = opcode == 0x61 || opcode == 0x62 ? bare.u32(4) : 0;
        if (length < 0 || length > LARGEST_WRITE) {
            throw new ProtocolException("a write of absurd length: " + bare);
        }
        return Optional.of(new Frame(bare.head(), take(length, "a write's data")));
    }

    Bytes take(int length, String what) throws IOException {
        byte[] bytes = in.readNBytes(length);
        if (bytes.length < length) {
            throw new ProtocolException("closed without sending all of " + what);
        }
        return Bytes.wrap(bytes);
    }

    boolean hasSentMore() throws IOException {
        return in.available() > 0;
    }

    void discardInput() throws IOException {
        in.skipNBytes(in.available());
    }

    /** Listens for a moment. */
    boolean hasClosed() throws IOException {
        socket.setSoTimeout(2);
        try {
            int next = in.read();
            if (next >= 0) {
                in.unread(next);
            }
            return next < 0;
        } catch (SocketTimeoutException quiet) {
            return false;
        } finally {
            socket.setSoTimeout(0);
        }
    }

    void ignoreUntilClosed() throws IOException {
        in.transferTo(OutputStream.nullOutputStream());
    }

    void send(Answer answer) throws IOException {
        send(answer.head());
        send(answer.extra());
    }

    /** Twelve bytes stay in one fragment, because that is how they can be mistaken for a status. */
    void sendData(Bytes data) throws IOException {
        int from = 0;
        while (from < data.length()) {
            int most = Math.min(data.length() - from, 4096);
            int length = data.length() == 12 ? 12 : 1 + random.nextInt(most);
            send(Bytes.of(0, 0, length >> 8, length).concat(data.slice(from, from + length)));
            from += length;
        }
    }

    void send(Bytes bytes) throws IOException {
        int split = random.nextInt(bytes.length() + 1);
        bytes.slice(0, split).writeTo(socket.getOutputStream());
        bytes.slice(split, bytes.length()).writeTo(socket.getOutputStream());
    }

    /** Has told the client by the time it returns. Closing alone waits for the thread that is reading to wake. */
    void hangUp() {
        cut.cancel();
        try {
            socket.shutdownOutput();
        } catch (IOException alreadyClosed) {
            // The client knows, then.
        }
        close();
    }

    void close() {
        cut.cancel();
        Sockets.release(socket);
    }
}
