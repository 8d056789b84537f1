package org.gpibworkbench.bridge.backend.vxi11;

import org.gpibworkbench.bridge.backend.discovery.IpSetup;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.backend.discovery.NetworkDiscovery;

/** Discovers gateways through their portmappers. Each is set up on its own web page. */
public record Vxi11Discovery(Vxi11Finder finder) implements NetworkDiscovery {
    @Override
    public String family() {
        return "VXI-11 gateways";
    }

    @Override
    public IpSetup ipSetup(NetworkDevice device) {
        return IpSetup.WebPage.of(device);
    }
}
