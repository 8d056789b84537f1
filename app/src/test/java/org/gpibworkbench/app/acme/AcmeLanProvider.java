package org.gpibworkbench.app.acme;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.InterfaceVariant;
import org.gpibworkbench.bridge.backend.NetworkSettings;
import org.gpibworkbench.bridge.backend.ProviderContext;
import org.gpibworkbench.bridge.backend.discovery.IpSetup;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.backend.discovery.NetworkDiscovery;
import org.gpibworkbench.bridge.backend.discovery.NetworkFinder;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.gpibworkbench.bridge.util.net.MacAddress;

/** A made-up network adapter. Its one unit answers every discovery, for which nothing is sent. */
public enum AcmeLanProvider implements InterfaceProvider, NetworkDiscovery {
    ACME_LAN;

    @Override
    public String id() {
        return "acme-lan";
    }

    @Override
    public String title() {
        return "Acme LanMaster";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Fields.HOST, Fields.PORT, Fields.MAC);
    }

    @Override
    public String location(Settings settings) {
        return NetworkSettings.location(settings);
    }

    @Override
    public List<InterfaceVariant> variants() {
        return List.of();
    }

    @Override
    public String sharingNote() {
        return AcmeProvider.ACME.sharingNote();
    }

    @Override
    public Backend open(InterfaceConfig config, ProviderContext context) {
        return AcmeProvider.ACME.open(config.with(AcmeProvider.UNIT, AcmeProvider.PLUGGED_IN), context);
    }

    @Override
    public Optional<NetworkDiscovery> networkDiscovery(ProviderContext context) {
        return Optional.of(this);
    }

    @Override
    public String family() {
        return "Acme LanMasters";
    }

    @Override
    public NetworkFinder finder() {
        var ip = new IpSettings(Optional.of(false), LoopbackLab.LOOPBACK, Optional.empty(), Optional.empty());
        var unit = new NetworkDevice(
                this,
                title(),
                "teapot",
                ip,
                OptionalInt.empty(),
                Optional.of(new MacAddress(0xAC)),
                "L-7",
                "",
                Optional.empty(),
                Map.of());
        return (scope, found, cancellation) -> found.accept(unit);
    }

    @Override
    public IpSetup ipSetup(NetworkDevice device) {
        return new IpSetup.DhcpReservation("A LanMaster takes its address only from DHCP.");
    }
}
