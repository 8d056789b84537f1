package org.gpibworkbench.bridge.backend.prologix;

import org.gpibworkbench.bridge.backend.discovery.IpSetup;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.backend.discovery.NetworkDiscovery;

/** Discovers GPIB-ETHERNET units and sets their addresses, with the NetFinder protocol. */
public record PrologixDiscovery(NetFinder finder) implements NetworkDiscovery {
    @Override
    public String family() {
        return "Prologix units";
    }

    @Override
    public IpSetup.Writable ipSetup(NetworkDevice device) {
        return (scope, wanted, cancellation) ->
                finder.assign(scope, device.mac().orElseThrow(), wanted, cancellation);
    }
}
