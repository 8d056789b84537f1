package org.gpibworkbench.bridge.testing.prologix;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.net.Ipv4Address;

/** A free port on loopback that serves one client at a time. */
final class TcpPort implements EmulatorPort {
    static final InetAddress LOOPBACK = new Ipv4Address(0x7F000001).toInetAddress();

    private final ServerSocket server;
    private final Host host;
    private final boolean newcomerWins;
    private Socket client = new Socket();
    private Thread listener = new Thread(() -> {});

    TcpPort(Host host, boolean newcomerWins) throws IOException {
        this.host = host;
        this.newcomerWins = newcomerWins;
        server = new ServerSocket(0, 0, LOOPBACK);
        EmulatorThreads.start("accept", this::accept);
    }

    Endpoint endpoint() {
        return new Endpoint(LOOPBACK.getHostAddress(), server.getLocalPort());
    }

    @Override
    public synchronized void hangUp() {
        try {
            client.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        EmulatorThreads.stop(listener);
    }

    @Override
    public void close() {
        try {
            server.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        hangUp();
    }

    private void accept() {
        while (!server.isClosed()) {
            try {
                admit(server.accept());
            } catch (IOException | InterruptedException e) {
                // Either the server has closed, or this client has already gone.
            }
        }
    }

    private synchronized void admit(Socket newcomer) throws IOException, InterruptedException {
        // A client that has just closed its end may not have been noticed yet.
        listener.join(newcomerWins ? 1 : 300);
        if (listener.isAlive() && !newcomerWins) {
            newcomer.close();
            return;
        }
        hangUp();
        client = newcomer;
        client.setTcpNoDelay(true);
        host.connect(client.getOutputStream());
        InputStream input = client.getInputStream();
        listener = EmulatorThreads.start("socket", () -> host.listenTo(input));
    }
}
