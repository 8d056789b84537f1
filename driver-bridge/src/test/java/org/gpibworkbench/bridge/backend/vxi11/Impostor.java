package org.gpibworkbench.bridge.backend.vxi11;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** A TCP port that greets every caller with the same bytes, if any, and then says nothing. */
final class Impostor implements AutoCloseable {
    private final ServerSocket server;
    private final List<Socket> callers = new CopyOnWriteArrayList<>();

    Impostor(String host, byte[] greeting) throws IOException {
        server = new ServerSocket(0, 0, InetAddress.getByName(host));
        new Thread(() -> greet(greeting)).start();
    }

    int port() {
        return server.getLocalPort();
    }

    @Override
    public void close() throws IOException {
        server.close();
        for (Socket caller : callers) {
            caller.close();
        }
    }

    private void greet(byte[] greeting) {
        try {
            while (true) {
                Socket caller = server.accept();
                callers.add(caller);
                caller.getOutputStream().write(greeting);
            }
        } catch (IOException closed) {
            // The test is over.
        }
    }
}
