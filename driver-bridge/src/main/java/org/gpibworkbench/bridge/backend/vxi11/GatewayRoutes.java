package org.gpibworkbench.bridge.backend.vxi11;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.sample.PyVisaRoute;
import org.gpibworkbench.bridge.backend.sample.VisaRoute;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Address;

/** The routes that sample programs take to an instrument behind a gateway. */
final class GatewayRoutes {
    private GatewayRoutes() {}

    /** Returns the route through the gateway's portmapper, which every VISA library can take. */
    static VisaRoute throughPortmapper(InterfaceConfig config, Address address) {
        return new VisaRoute(
                resource(config, "", address),
                config.get(Fields.PORT).isEmpty()
                        ? List.of()
                        : List.of(
                                "NI's and Keysight's VISA cannot be given a port. They ask the gateway's",
                                "portmapper for it, so that has to answer on port 111."));
    }

    /** Returns the route straight to the configured port, if there is one. */
    static Optional<PyVisaRoute> toConfiguredPort(InterfaceConfig config, Address address) {
        return config.get(Fields.PORT)
                .map(port -> new VisaRoute(
                        resource(config, "," + port, address),
                        List.of("Only pyvisa-py, from 0.6 on, takes a gateway's port in a resource name.")))
                .map(visa -> new PyVisaRoute(visa, Optional.empty()));
    }

    private static String resource(InterfaceConfig config, String portSuffix, Address address) {
        String name = config.get(Vxi11Provider.GATEWAY_NAME);
        return VisaRoute.gatewayResource(
                VisaRoute.quoteHost(config.get(Fields.HOST)) + portSuffix,
                name.isEmpty() ? VisaRoute.DEFAULT_BUS_NAME : name,
                address);
    }
}
