package org.gpibworkbench.bridge.tool.codegen;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.prologix.PrologixConnector;
import org.gpibworkbench.bridge.backend.prologix.PrologixProvider;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Provider;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/**
 * How a VISA library gets to an instrument.
 *
 * @param needs what has to be in place for that, as lines of a comment
 */
record VisaRoute(String resource, List<String> needs) {
    private static final String LOOPBACK = "127.0.0.1";
    private static final String USUAL_NAME = "gpib0";

    /** A route that every VISA library can take. */
    static VisaRoute to(SampleContext subject) {
        InterfaceConfig bus = subject.bus();
        if (bus.type().isDriverBoard()) {
            var board = new InterfaceName(bus.get(Fields.BOARD));
            return new VisaRoute(
                    new Resource(board, subject.address()).toString(),
                    List.of("VISA has to know the adapter by the driver's number for it, as " + board + "."));
        } else if (bus.type() == Vxi11Provider.VXI11) {
            return new VisaRoute(
                    onGateway(subject, ""),
                    bus.get(Fields.PORT).isEmpty()
                            ? List.of()
                            : List.of(
                                    "NI's and Keysight's VISA cannot be given a port. They ask the gateway's",
                                    "portmapper for it, so that has to answer on port 111."));
        }
        return new VisaRoute(
                resource(LOOPBACK, USUAL_NAME, subject.address()),
                List.of(
                        "VISA reaches " + bus.name() + " through GPIB Workbench, so keep this running. It may",
                        "need an administrator's rights, since VISA looks for it on port 111.",
                        "    " + subject.gpibctl() + " serve " + bus.name() + " --listen " + LOOPBACK));
    }

    /** The route to a gateway whose port is set, which pyvisa-py alone can take. */
    static Optional<VisaRoute> toGatewayPort(SampleContext subject) {
        return subject.bus()
                .get(Fields.PORT)
                .filter(port -> subject.bus().type() == Vxi11Provider.VXI11)
                .map(port -> new VisaRoute(
                        onGateway(subject, "," + port),
                        List.of("Only pyvisa-py, from 0.6 on, takes a gateway's port in a resource name.")));
    }

    /** The way to a Prologix itself, which pyvisa-py takes as a serial port or a socket. */
    static VisaRoute toPrologix(InterfaceConfig bus) {
        String serial = bus.get(PrologixProvider.SERIAL);
        int port = bus.get(Fields.PORT).orElse(PrologixConnector.PORT);
        return new VisaRoute(
                serial.isEmpty()
                        ? "TCPIP::" + host(bus) + "::" + port + "::SOCKET"
                        : "ASRL" + serial.replaceFirst("(?i)^COM(?=\\d+$)", "") + "::INSTR",
                List.of("VISA sees only the adapter, so this program gives it its own ++ commands."));
    }

    private static String onGateway(SampleContext subject, String port) {
        String name = subject.bus().get(Vxi11Provider.GATEWAY_NAME);
        return resource(host(subject.bus()) + port, name.isEmpty() ? USUAL_NAME : name, subject.address());
    }

    private static String resource(String host, String name, Address address) {
        String secondary =
                address.secondary().isPresent() ? "," + address.secondary().getAsInt() : "";
        return "TCPIP::" + host + "::" + name + "," + address.primary() + secondary + "::INSTR";
    }

    /** The colons of an IPv6 address would be taken for separators. */
    private static String host(InterfaceConfig bus) {
        String host = bus.get(Fields.HOST);
        return host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host;
    }
}
