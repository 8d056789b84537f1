package org.gpibworkbench.bridge.testing.enet;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ThreadLocalRandom;

/** A block of free loopback ports with the box's spacing. Discovery has the command port's number, over UDP. */
record Sockets(Map<EnetPort, ServerSocket> listeners, DatagramSocket discovery, DatagramSocket configuration) {
    private static final int ATTEMPTS = 100;

    static Sockets bind() {
        for (int attempt = 1; ; attempt++) {
            var opened = new ArrayList<Closeable>();
            try {
                // Below the range from which systems give ports to outgoing connections.
                return bindAt(ThreadLocalRandom.current().nextInt(10_000, 30_000), opened);
            } catch (IOException taken) {
                opened.forEach(Sockets::release);
                if (attempt == ATTEMPTS) {
                    throw new UncheckedIOException(taken);
                }
            }
        }
    }

    static void release(Closeable socket) {
        try {
            socket.close();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    void close() {
        listeners.values().forEach(Sockets::release);
        discovery.close();
        configuration.close();
    }

    private static Sockets bindAt(int base, List<Closeable> opened) throws IOException {
        var listeners = new HashMap<EnetPort, ServerSocket>();
        for (EnetPort port : EnetPort.values()) {
            listeners.put(port, new ServerSocket(base + port.offset, 0, InetAddress.getLoopbackAddress()));
            opened.add(listeners.get(port));
        }
        return new Sockets(listeners, datagrams(base, opened), datagrams(base + EnetPort.CONFIGURATION.offset, opened));
    }

    private static DatagramSocket datagrams(int port, List<Closeable> opened) throws IOException {
        var socket = new DatagramSocket(null);
        opened.add(socket);
        // A client on this machine listens on the same port number, as it would on its own machine.
        socket.setReuseAddress(true);
        socket.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), port));
        return socket;
    }
}
