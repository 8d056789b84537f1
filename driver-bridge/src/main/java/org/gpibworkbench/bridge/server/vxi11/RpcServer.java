package org.gpibworkbench.bridge.server.vxi11;

import java.io.IOException;
import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.net.StandardProtocolFamily;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Consumer;
import java.util.function.Function;
import jdk.net.ExtendedSocketOptions;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.Threads;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.TcpLink;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Listens on a TCP port, and gives each client that is allowed a {@link Vxi11Connection}. */
final class RpcServer implements AutoCloseable {
    static final int MOST_FROM_ONE_ADDRESS = 64;
    private static final int MOST_CONNECTIONS = 256;

    // A client that loses its power or its cable says nothing. These notice within a minute, not the usual two hours.
    private static final int SECONDS_BEFORE_PROBING = 30;
    private static final int SECONDS_BETWEEN_PROBES = 10;
    private static final int PROBES = 3;

    private static final Duration AFTER_FAILURE = Duration.ofMillis(100);
    private static final Duration CLOSING = Duration.ofSeconds(3);

    private final ServerSocketChannel listener;
    private final Rules rules;
    private final Function<Ipv4Address, RpcSession> sessions;
    private final Cancellation closing = new Cancellation();
    private final Thread acceptor = Threads.named("VXI-11 listener").newThread(this::acceptAll);

    /** The oldest comes first. */
    private final Queue<Served> served = new ConcurrentLinkedQueue<>();

    /** Port 0 is any that is free. */
    RpcServer(int port, Rules rules, Function<Ipv4Address, RpcSession> sessions) throws IOException {
        this.rules = rules;
        this.sessions = sessions;
        listener = ServerSocketChannel.open(StandardProtocolFamily.INET);
        try {
            listener.bind(new InetSocketAddress(rules.options().address().toInetAddress(), port), MOST_CONNECTIONS);
        } catch (IOException e) {
            listener.close();
            throw e;
        }
    }

    static Ipv4Address addressOf(InetSocketAddress peer) {
        return Ipv4Address.of((Inet4Address) peer.getAddress());
    }

    /** Until now, clients have had to wait. */
    void start() {
        acceptor.start();
    }

    int port() {
        return listener.socket().getLocalPort();
    }

    void lookForHangUps() {
        served.forEach(one -> one.connection().lookForHangUp());
    }

    /** Ends every connection, and waits a little for the calls that are running. */
    @Override
    public void close() {
        closing.cancel();
        try {
            listener.close();
        } catch (IOException alreadyGone) {
            // There is nothing more to release.
        }
        Deadline deadline = Deadline.after(CLOSING);
        Threads.join(acceptor, deadline);
        served.forEach(one -> one.connection().hangUp());
        served.forEach(one -> Threads.join(one.thread(), deadline));
    }

    private void acceptAll() {
        while (!closing.isCancelled()) {
            try {
                admit(listener.accept());
            } catch (IOException e) {
                // The client has gone already, or the system is out of sockets for now.
                closing.pause(AFTER_FAILURE);
            }
        }
    }

    private void admit(SocketChannel channel) throws IOException {
        var peer = (InetSocketAddress) channel.socket().getRemoteSocketAddress();
        Ipv4Address address = addressOf(peer);
        if (!rules.options().allows(address)) {
            refuse(channel, address, "it is not among the clients that are allowed");
        } else if (!makeRoomFor(address)) {
            refuse(channel, address, "there are too many connections");
        } else {
            probeWhenSilent(channel);
            var connection =
                    new Vxi11Connection(peer, TcpLink.accepted(channel), sessions.apply(address), rules.patience());
            Thread thread = Threads.named("VXI-11 " + address).newThread(() -> serve(connection));
            served.add(new Served(connection, thread));
            thread.start();
        }
    }

    private void refuse(SocketChannel channel, Ipv4Address address, String reason) throws IOException {
        rules.events().accept(address + " was turned away: " + reason + ".");
        channel.close();
    }

    /** Connections that were opened and forgotten give way, so that they cannot keep a working client out. */
    private boolean makeRoomFor(Ipv4Address address) {
        List<Vxi11Connection> all = served.stream()
                .map(Served::connection)
                .filter(connection -> !connection.isHungUp())
                .toList();
        List<Vxi11Connection> own = all.stream()
                .filter(connection -> addressOf(connection.peer()).equals(address))
                .toList();
        if (own.size() < MOST_FROM_ONE_ADDRESS && all.size() < MOST_CONNECTIONS) {
            return true;
        }
        Optional<Vxi11Connection> spare = (own.size() < MOST_FROM_ONE_ADDRESS ? all : own)
                .stream().filter(Vxi11Connection::holdsNothing).findFirst();
        spare.ifPresent(Vxi11Connection::hangUp);
        return spare.isPresent();
    }

    private static void probeWhenSilent(SocketChannel channel) {
        try {
            channel.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, SECONDS_BEFORE_PROBING)
                    .setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, SECONDS_BETWEEN_PROBES)
                    .setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, PROBES);
        } catch (IOException | UnsupportedOperationException e) {
            // The system's own times will have to do.
        }
    }

    private void serve(Vxi11Connection connection) {
        GatewayCallers.actFor(addressOf(connection.peer()));
        try {
            connection
                    .serve()
                    .ifPresent(fault ->
                            rules.events().accept(addressOf(connection.peer()) + " was cut off: " + fault + "."));
        } finally {
            served.removeIf(one -> one.connection().equals(connection));
        }
    }

    /**
     * What all of a gateway's ports have in common.
     *
     * @param patience how long a client may stall in the middle of a message
     * @param events takes a sentence for the user
     */
    record Rules(ShareOptions options, Duration patience, Consumer<String> events) {}

    private record Served(Vxi11Connection connection, Thread thread) {}
}
