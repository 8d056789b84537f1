package org.gpibworkbench.bridge.testing.vxi11;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.gpibworkbench.bridge.gpib.Cancellation;

/** Serves an RPC program on a TCP port, with a thread for each connection. */
final class TcpService implements AutoCloseable {
    private static final int MAX_CALL_LENGTH = 16 << 20;

    private final ServerSocket server;
    private final Supplier<Program> programs;
    private final Delivery delivery;
    private final Set<Connection> connections = ConcurrentHashMap.newKeySet();
    private volatile Duration idleLimit = Duration.ZERO;

    TcpService(ServerSocket server, Supplier<Program> programs, Delivery delivery) {
        this.server = server;
        this.programs = programs;
        this.delivery = delivery;
        inBackground(this::accept);
    }

    static void inBackground(Runnable task) {
        var thread = new Thread(task, "VXI-11 emulator");
        thread.setDaemon(true);
        thread.start();
    }

    int port() {
        return server.getLocalPort();
    }

    void limitIdling(Duration limit) {
        idleLimit = limit;
    }

    void dropConnections() {
        List.copyOf(connections).forEach(Connection::drop);
    }

    @Override
    public void close() throws IOException {
        server.close();
        dropConnections();
    }

    private void accept() {
        try {
            while (true) {
                var connection = new Connection(server.accept());
                connections.add(connection);
                inBackground(connection::serve);
            }
        } catch (IOException closed) {
            dropConnections();
        }
    }

    private final class Connection {
        private final Socket socket;
        private final Program program = programs.get();
        private final Cancellation dropped = new Cancellation();

        Connection(Socket socket) {
            this.socket = socket;
        }

        void drop() {
            dropped.cancel();
            try {
                socket.close();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            program.disconnected(false);
        }

        void serve() {
            try {
                converse();
            } catch (SocketTimeoutException idle) {
                dropped.cancel();
            } catch (BufferUnderflowException e) {
                program.violation.accept("A record that is not an RPC call");
            } catch (IOException gone) {
                // Either end may hang up; what matters is what the client left behind.
            } finally {
                program.disconnected(!dropped.isCancelled());
                connections.remove(this);
                drop();
            }
        }

        private void converse() throws IOException {
            socket.setTcpNoDelay(true);
            var in = new DataInputStream(new BufferedInputStream(socket.getInputStream()));
            var out = new DataOutputStream(new BufferedOutputStream(socket.getOutputStream()));
            while (!program.hangsUp()) {
                socket.setSoTimeout((int) idleLimit.toMillis());
                delivery.send(program.answer(nextRecord(in)), out, dropped);
            }
        }

        private ByteBuffer nextRecord(DataInputStream in) throws IOException {
            byte[] record = {};
            int marker;
            do {
                marker = in.readInt();
                int length = marker & 0x7FFFFFFF;
                if (length > MAX_CALL_LENGTH - record.length) {
                    throw new BufferUnderflowException();
                }
                record = Arrays.copyOf(record, record.length + length);
                in.readFully(record, record.length - length, length);
            } while (marker >= 0);
            return ByteBuffer.wrap(record);
        }
    }
}
