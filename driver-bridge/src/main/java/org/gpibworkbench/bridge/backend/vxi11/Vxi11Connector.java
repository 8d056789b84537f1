package org.gpibworkbench.bridge.backend.vxi11;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcClient;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcReply;
import org.gpibworkbench.bridge.protocol.vxi11.PortmapClient;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Connects to a VXI-11 LAN/GPIB gateway, such as an E5810, an E2050 or an ICS 8065. */
public final class Vxi11Connector implements AdapterConnector {
    /** How long connecting is retried. An ICS 8065 can refuse connections for a moment after one has closed. */
    private static final Duration RETRY_TIMEOUT = Duration.ofSeconds(1);

    private static final Duration RETRY_INTERVAL = Duration.ofMillis(200);

    private final String host;
    private final OptionalInt corePort;
    private final Optional<String> interfaceName;
    private final int portmapperPort;

    /**
     * Creates a connector, without using the network.
     *
     * @param corePort the core channel's port or a portmapper's; without it, the portmapper on port 111 is asked
     * @param interfaceName what the gateway calls its GPIB port; without it, gpib0, hpib and gpib are tried
     */
    public Vxi11Connector(String host, OptionalInt corePort, Optional<String> interfaceName) {
        this(host, corePort, interfaceName, PortmapClient.PORT);
    }

    /** Creates a connector for a gateway whose portmapper is not on port 111. */
    public Vxi11Connector(String host, OptionalInt corePort, Optional<String> interfaceName, int portmapperPort) {
        this.host = host;
        this.corePort = corePort;
        this.interfaceName = interfaceName;
        this.portmapperPort = portmapperPort;
    }

    @Override
    public Adapter connect(Deadline deadline) throws GpibException {
        var endpoint = new Endpoint(host, corePort.orElse(portmapperPort));
        try {
            InetSocketAddress address = endpoint.resolve(deadline);
            if (corePort.isPresent()) {
                try {
                    return openWithRetries(address, deadline);
                } catch (RpcReply.Rejection e) {
                    // Users give 111 as "the VXI-11 port", and a gateway that cannot bind port 111 runs its portmapper
                    // on another. So the port may be a portmapper's.
                    if (e.status() != RpcReply.Status.NO_PROGRAM) {
                        throw e;
                    }
                }
            }
            endpoint = new Endpoint(host, lookUp(address, deadline));
            return openWithRetries(new InetSocketAddress(address.getAddress(), endpoint.port()), deadline);
        } catch (IOException e) {
            Problems.throwIfCancelled(deadline.cancellation());
            throw Vxi11Failures.notConnected(endpoint, e);
        }
    }

    private int lookUp(InetSocketAddress portmapper, Deadline deadline) throws IOException, GpibException {
        try (RpcClient rpc = RpcClient.connect(portmapper, deadline)) {
            return PortmapClient.getPort(rpc, deadline)
                    .orElseThrow(() -> Vxi11Failures.notAGateway(
                            new Endpoint(host, portmapper.getPort()),
                            "Its portmapper lists no VXI-11 service.",
                            "Check the address. If it is a gateway, let it finish starting, or give its VXI-11 port."));
        }
    }

    /** Connects, and retries if the gateway refuses. That is harmless, because connecting causes no bus traffic. */
    private Adapter openWithRetries(InetSocketAddress core, Deadline deadline) throws IOException, GpibException {
        Deadline retryDeadline = deadline.atMost(RETRY_TIMEOUT);
        while (true) {
            try {
                return open(core, deadline);
            } catch (SocketException | EOFException refused) {
                retryDeadline.pause(RETRY_INTERVAL);
                if (retryDeadline.isOver()) {
                    throw refused;
                }
            }
        }
    }

    private Adapter open(InetSocketAddress core, Deadline deadline) throws IOException, GpibException {
        Vxi11ClientSession session = Vxi11ClientSession.open(core, deadline);
        try {
            List<String> names = interfaceName.map(List::of).orElse(GatewayInterface.DEFAULT_NAMES);
            GatewayInterface port = GatewayInterface.among(names, session.links(), deadline)
                    .orElseThrow(() -> noInterface(core.getPort()));
            Optional<GatewayBusControl> control = GatewayBusControl.of(session, port, deadline);
            GatewayQuirks quirks = GatewayQuirks.detect(session, port, control, deadline);
            // Working bus commands, or a name that the user has given, show that it is a gateway.
            boolean doubtful =
                    control.isEmpty() && interfaceName.isEmpty() && port.acceptsAnyName(session.links(), deadline);
            Optional<Problem> warning =
                    doubtful ? Optional.of(Vxi11Failures.mayBeLanInstrument(host, port)) : Optional.empty();
            return new Vxi11Adapter(host, session, port, control, quirks, warning);
        } catch (IOException | GpibException e) {
            session.close();
            throw e;
        }
    }

    private GpibException noInterface(int port) {
        return Vxi11Failures.notAGateway(
                new Endpoint(host, port),
                "It speaks VXI-11, but has no GPIB interface called "
                        + interfaceName.orElse(String.join(" or ", GatewayInterface.DEFAULT_NAMES))
                        + ". It may be an instrument with a LAN port of its own.",
                "If it is a gateway, give the interface name that its setup shows, or restart it.");
    }
}
