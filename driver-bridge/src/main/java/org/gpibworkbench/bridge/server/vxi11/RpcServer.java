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

/** Listens on a TCP port, and creates a {@link Vxi11Connection} for each allowed client. */
final class RpcServer implements AutoCloseable {
    static final int MAX_CONNECTIONS_PER_ADDRESS = 64;
    private static final int MAX_CONNECTIONS = 256;

    // A client that loses power or its network sends nothing. These keep-alive settings detect that within a minute,
    // instead of the default two hours.
    private static final int KEEP_ALIVE_IDLE_SECONDS = 30;
    private static final int KEEP_ALIVE_INTERVAL_SECONDS = 10;
    private static final int KEEP_ALIVE_PROBES = 3;

    private static final Duration ACCEPT_RETRY_DELAY = Duration.ofMillis(100);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(3);

    private final ServerSocketChannel listener;
    private final Rules rules;
    private final Function<Ipv4Address, RpcSession> sessions;
    private final Cancellation closing = new Cancellation();
    private final Thread acceptor = Threads.named("VXI-11 listener").newThread(this::acceptAll);

    /** The open connections, oldest first. */
    private final Queue<Served> served = new ConcurrentLinkedQueue<>();

    /** Binds the port, or any free port if it is 0. */
    RpcServer(int port, Rules rules, Function<Ipv4Address, RpcSession> sessions) throws IOException {
        this.rules = rules;
        this.sessions = sessions;
        listener = ServerSocketChannel.open(StandardProtocolFamily.INET);
        try {
            listener.bind(new InetSocketAddress(rules.options().address().toInetAddress(), port), MAX_CONNECTIONS);
        } catch (IOException e) {
            listener.close();
            throw e;
        }
    }

    static Ipv4Address addressOf(InetSocketAddress peer) {
        return Ipv4Address.of((Inet4Address) peer.getAddress());
    }

    /** Starts accepting connections. Clients that connected earlier have been waiting in the backlog. */
    void start() {
        acceptor.start();
    }

    int port() {
        return listener.socket().getLocalPort();
    }

    void checkForHangUps() {
        served.forEach(one -> one.connection().checkForHangUp());
    }

    /** Closes every connection, and waits briefly for running calls to finish. */
    @Override
    public void close() {
        closing.cancel();
        try {
            listener.close();
        } catch (IOException alreadyGone) {
            // There is nothing more to release.
        }
        Deadline deadline = Deadline.after(CLOSE_TIMEOUT);
        Threads.join(acceptor, deadline);
        served.forEach(one -> one.connection().hangUp());
        served.forEach(one -> Threads.join(one.thread(), deadline));
    }

    private void acceptAll() {
        while (!closing.isCancelled()) {
            try {
                admit(listener.accept());
            } catch (IOException e) {
                // The client has already disconnected, or the system is temporarily out of sockets.
                closing.pause(ACCEPT_RETRY_DELAY);
            }
        }
    }

    private void admit(SocketChannel channel) throws IOException {
        var peer = (InetSocketAddress) channel.socket().getRemoteSocketAddress();
        Ipv4Address address = addressOf(peer);
        if (!rules.options().allows(address)) {
            refuse(channel, address, "it is not in the list of allowed clients");
        } else if (!makeRoomFor(address)) {
            refuse(channel, address, "there are too many connections");
        } else {
            configureKeepAlive(channel);
            var connection =
                    new Vxi11Connection(peer, TcpLink.accepted(channel), sessions.apply(address), rules.stallTimeout());
            Thread thread = Threads.named("VXI-11 " + address).newThread(() -> serve(connection));
            served.add(new Served(connection, thread));
            thread.start();
        }
    }

    private void refuse(SocketChannel channel, Ipv4Address address, String reason) throws IOException {
        rules.events().accept(address + " was refused: " + reason + ".");
        channel.close();
    }

    /**
     * Returns whether a new connection fits within the limits. At a limit, the oldest connection without links is
     * closed, so that forgotten connections cannot lock a client out.
     */
    private boolean makeRoomFor(Ipv4Address address) {
        List<Vxi11Connection> all = served.stream()
                .map(Served::connection)
                .filter(connection -> !connection.isHungUp())
                .toList();
        List<Vxi11Connection> own = all.stream()
                .filter(connection -> addressOf(connection.peer()).equals(address))
                .toList();
        if (own.size() < MAX_CONNECTIONS_PER_ADDRESS && all.size() < MAX_CONNECTIONS) {
            return true;
        }
        Optional<Vxi11Connection> spare = (own.size() < MAX_CONNECTIONS_PER_ADDRESS ? all : own)
                .stream().filter(Vxi11Connection::isIdle).findFirst();
        spare.ifPresent(Vxi11Connection::hangUp);
        return spare.isPresent();
    }

    private static void configureKeepAlive(SocketChannel channel) {
        try {
            channel.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, KEEP_ALIVE_IDLE_SECONDS)
                    .setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, KEEP_ALIVE_INTERVAL_SECONDS)
                    .setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, KEEP_ALIVE_PROBES);
        } catch (IOException | UnsupportedOperationException e) {
            // The system's default keep-alive settings apply instead.
        }
    }

    private void serve(Vxi11Connection connection) {
        GatewayCallers.actFor(addressOf(connection.peer()));
        try {
            connection
                    .serve()
                    .ifPresent(fault ->
                            rules.events().accept(addressOf(connection.peer()) + " was disconnected: " + fault + "."));
        } finally {
            served.removeIf(one -> one.connection().equals(connection));
        }
    }

    /**
     * The settings that all of a gateway's listening ports share.
     *
     * @param stallTimeout how long a client may stall in the middle of a message
     * @param events receives a one-sentence message for the user about each event
     */
    record Rules(ShareOptions options, Duration stallTimeout, Consumer<String> events) {}

    private record Served(Vxi11Connection connection, Thread thread) {}
}
