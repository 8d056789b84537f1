package org.gpibworkbench.bridge.server.vxi11;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcClient;
import org.gpibworkbench.bridge.protocol.vxi11.PortmapClient;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * How clients learn a gateway's port. They ask the portmapper on port 111, which can name one VXI-11 server only. The
 * entry of a running server is never replaced, since its clients would then reach the wrong bus. An entry that a killed
 * server has left is taken over.
 */
final class PortAdvertiser implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(3);
    private static final String WITH_PORT =
            "PyVISA-py 0.6 or later takes the names with their port. NI-VISA, Keysight VISA and lxi need the portmapper: ";

    private final RpcServer.Rules rules;

    /** Where clients find the portmapper. */
    private final Ipv4Address host;

    private int port;
    private @Nullable PortmapService own;
    private boolean registered;
    private boolean closed;
    private volatile Optional<Problem> obstacle = Optional.empty();

    PortAdvertiser(RpcServer.Rules rules) {
        this.rules = rules;
        Ipv4Address address = rules.options().address();
        host = address.equals(Ipv4Address.NONE) ? ShareOptions.LOOPBACK.address() : address;
    }

    /** Returns the port of an entry that a killed server has left. Listening there makes the entry right again. */
    OptionalInt stalePort() {
        return listedPort().stream().filter(this::isUnused).findAny();
    }

    private OptionalInt listedPort() {
        try {
            return ask();
        } catch (IOException none) {
            return OptionalInt.empty();
        }
    }

    /** Asks before it binds, since some systems would let it take the port from a portmapper that is running. */
    synchronized void make(int corePort) {
        port = corePort;
        try {
            register();
        } catch (IOException noneAnswers) {
            try {
                own = new PortmapService(port, rules);
            } catch (IOException e) {
                blame(
                        "Port 111 could not be opened: " + e.getMessage() + ".",
                        "start the system's rpcbind, or on Linux let this program use low ports.");
            }
        }
    }

    /** A portmapper forgets its entries when it is restarted. */
    synchronized void renew() {
        try {
            if (registered && !closed) {
                register();
            }
        } catch (IOException stillDown) {
            blame("The system's portmapper has stopped.", "start it again.");
        }
    }

    /** Why clients have to be given the port, if they have. */
    Optional<Problem> obstacle() {
        return obstacle;
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (own != null) {
            own.close();
        } else if (registered && listedPort().equals(OptionalInt.of(port))) {
            unregister();
        }
    }

    /** Throws if no portmapper answers. */
    private void register() throws IOException {
        OptionalInt listed = ask();
        if (listed.isPresent() && listed.getAsInt() != port && isUnused(listed.getAsInt())) {
            unregister();
            listed = ask();
        }
        if (listed.isEmpty() && offer()) {
            listed = ask();
        }
        registered |= listed.equals(OptionalInt.of(port));
        if (listed.isEmpty()) {
            blame("The system's portmapper would not register it.", "let it take entries from this user.");
        } else if (listed.getAsInt() != port && isUnused(listed.getAsInt())) {
            blame(
                    "The portmapper has an entry for port " + listed.getAsInt()
                            + ", whose server has stopped, and would not remove it.",
                    "remove the entry with \"sudo rpcinfo -d 395183 1\", and share again.");
        } else if (listed.getAsInt() != port) {
            blame(
                    "The portmapper at " + host + " already leads to a VXI-11 server on port " + listed.getAsInt()
                            + ". A name without a port reaches that one.",
                    "stop that server and share again, or listen on another address.");
        } else {
            obstacle = Optional.empty();
        }
    }

    private void unregister() {
        Deadline deadline = Deadline.after(PATIENCE);
        try (RpcClient portmapper = connectLocally(deadline)) {
            PortmapClient.unregister(portmapper, deadline);
        } catch (IOException e) {
            // The entry stays, and the next gateway takes it over.
        }
    }

    /**
     * Returns whether no server listens on a port. The system's portmapper serves all of this computer's addresses, so
     * the port is bound on the wildcard address too, without listening. Some systems allow that beside a running server.
     */
    private boolean isUnused(int listed) {
        try {
            for (InetSocketAddress address :
                    List.of(new InetSocketAddress(host.toInetAddress(), listed), new InetSocketAddress(listed))) {
                try (var probe = new Socket()) {
                    // Otherwise the connections that a killed server leaves in TIME_WAIT would count as a use.
                    probe.setReuseAddress(true);
                    probe.bind(address);
                }
            }
            return true;
        } catch (IOException inUse) {
            return false;
        }
    }

    private boolean offer() {
        Deadline deadline = Deadline.after(PATIENCE);
        try (RpcClient portmapper = connectLocally(deadline)) {
            return PortmapClient.register(portmapper, port, deadline);
        } catch (IOException denied) {
            return false;
        }
    }

    private OptionalInt ask() throws IOException {
        Deadline deadline = Deadline.after(PATIENCE);
        try (RpcClient portmapper = connect(host, deadline)) {
            return PortmapClient.getPort(portmapper, deadline);
        }
    }

    /** A portmapper takes changes over loopback alone. */
    private RpcClient connectLocally(Deadline deadline) throws IOException {
        return connect(rules.options().isLoopback() ? host : ShareOptions.LOOPBACK.address(), deadline);
    }

    private static RpcClient connect(Ipv4Address address, Deadline deadline) throws IOException {
        return RpcClient.connect(new InetSocketAddress(address.toInetAddress(), PortmapClient.PORT), deadline);
    }

    private void blame(String why, String remedy) {
        obstacle = Optional.of(new Problem("Clients have to be given the port.", why, WITH_PORT + remedy));
    }
}
