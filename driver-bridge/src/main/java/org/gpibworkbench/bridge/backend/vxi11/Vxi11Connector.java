package org.gpibworkbench.bridge.backend.vxi11;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcClient;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcReply;
import org.gpibworkbench.bridge.protocol.vxi11.PortmapClient;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The way to a VXI-11 LAN/GPIB gateway, such as an E5810, an E2050 or an ICS 8065. */
public final class Vxi11Connector implements AdapterConnector {
    /** An ICS 8065 can turn connections away for a moment after one has closed. */
    private static final Duration PERSISTENCE = Duration.ofSeconds(1);

    private static final Duration BETWEEN_ATTEMPTS = Duration.ofMillis(200);

    private final String host;
    private final OptionalInt corePort;
    private final Optional<String> interfaceName;
    private final int portmapperPort;

    /**
     * Touches nothing yet.
     *
     * @param corePort the core channel's port or a portmapper's; without it, the portmapper on port 111 is asked
     * @param interfaceName what the gateway calls its GPIB port; without it, gpib0, hpib and gpib are tried
     */
    public Vxi11Connector(String host, OptionalInt corePort, Optional<String> interfaceName) {
        this(host, corePort, interfaceName, PortmapClient.PORT);
    }

    /** The same, with the portmapper on another port. */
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
                    return persist(address, deadline);
                } catch (RpcReply.Rejection e) {
                    // People give 111 as "the VXI-11 port", and a gateway that cannot bind it moves its portmapper.
                    if (e.status() != RpcReply.Status.NO_PROGRAM) {
                        throw e;
                    }
                }
            }
            endpoint = new Endpoint(host, lookUp(address, deadline));
            return persist(new InetSocketAddress(address.getAddress(), endpoint.port()), deadline);
        } catch (IOException e) {
            throw Vxi11Failures.notConnected(endpoint, e);
        }
    }

    private int lookUp(InetSocketAddress portmapper, Deadline deadline) throws IOException, GpibException {
        try (RpcClient rpc = RpcClient.connect(portmapper, deadline)) {
            return PortmapClient.getPort(rpc, deadline)
                    .orElseThrow(() -> Vxi11Failures.notAGateway(
                            new Endpoint(host, portmapper.getPort()),
                            "Its portmapper knows of no VXI-11 service.",
                            "Check the address. If it is a gateway, let it finish starting, or give its VXI-11 port."));
        }
    }

    /** Trying again is harmless, since connecting causes no bus traffic. */
    private Adapter persist(InetSocketAddress core, Deadline deadline) throws IOException, GpibException {
        Deadline patience = deadline.atMost(PERSISTENCE);
        while (true) {
            try {
                return open(core, deadline);
            } catch (SocketException | EOFException turnedAway) {
                patience.pause(BETWEEN_ATTEMPTS);
                if (patience.isOver()) {
                    throw turnedAway;
                }
            }
        }
    }

    private Adapter open(InetSocketAddress core, Deadline deadline) throws IOException, GpibException {
        Vxi11ClientSession session = Vxi11ClientSession.open(core, deadline);
        try {
            List<String> names = interfaceName.map(List::of).orElse(GatewayInterface.USUAL_NAMES);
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
                        + interfaceName.orElse(String.join(" or ", GatewayInterface.USUAL_NAMES))
                        + ". It may be an instrument with a LAN port of its own.",
                "If it is a gateway, give the interface name that its setup shows, or restart it.");
    }
}
