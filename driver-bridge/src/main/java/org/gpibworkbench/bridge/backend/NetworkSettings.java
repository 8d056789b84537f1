package org.gpibworkbench.bridge.backend;

import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.net.Endpoint;

/** Reads the host and the port, which all kinds of network adapter have. */
public final class NetworkSettings {
    private NetworkSettings() {}

    /** Returns the adapter's address, with the default port if none is set. */
    public static Endpoint endpoint(Settings settings, int defaultPort) {
        return new Endpoint(settings.get(Fields.HOST), settings.get(Fields.PORT).orElse(defaultPort));
    }

    /** Returns the host, followed by the port if one is set. */
    public static String location(Settings settings) {
        return settings.get(Fields.HOST)
                + settings.get(Fields.PORT).map(port -> ", port " + port).orElse("");
    }

    /** Throws if the interface has no host. */
    public static void requireHost(InterfaceConfig config) throws GpibException {
        if (!config.settings().has(Fields.HOST)) {
            throw GpibException.badInput(
                    config.name() + " needs a host.", "Give the adapter's IP address or host name.");
        }
    }
}
