package org.gpibworkbench.bridge.backend.enet;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.InterfaceVariant;
import org.gpibworkbench.bridge.backend.NetworkSettings;
import org.gpibworkbench.bridge.backend.ProviderContext;
import org.gpibworkbench.bridge.backend.adapter.AdapterKey;
import org.gpibworkbench.bridge.backend.check.InterfaceChecks;
import org.gpibworkbench.bridge.backend.discovery.NetworkDiscovery;
import org.gpibworkbench.bridge.backend.listen.ListenMethod;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.net.Endpoint;

/** NI's two network adapters. They share one connector, which recognises the model that answers. */
public enum EnetProvider implements InterfaceProvider {
    ENET100("enet100", "GPIB-ENET/100"),
    ENET1000("enet1000", "GPIB-ENET/1000");

    private final String id;
    private final String title;

    EnetProvider(String id, String title) {
        this.id = id;
        this.title = title;
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String title() {
        return title;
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
    public void validate(InterfaceConfig config) throws GpibException {
        NetworkSettings.requireHost(config);
    }

    @Override
    public List<InterfaceVariant> variants() {
        return List.of(InterfaceVariant.of(this, "NI " + title, "Over the network, with no NI software."));
    }

    @Override
    public ListenMethod listenMethod() {
        return ListenMethod.unsupported(
                "Without NI's driver, a GPIB-ENET reads only from an instrument that it has addressed itself.");
    }

    @Override
    public String sharingNote() {
        return "Other programs see none of these settings: the adapter forgets them when GPIB Workbench disconnects.";
    }

    @Override
    public String caution(Settings settings) {
        return "Wait a full minute after switching the adapter on. Connecting sooner can hang it until its power is cycled.";
    }

    @Override
    public Backend open(InterfaceConfig config, ProviderContext context) {
        Endpoint endpoint = NetworkSettings.endpoint(config.settings(), EnetConnector.PORT);
        EnetBootGuard boots = discovery(context).bootGuard();
        return context.adapterBackend(
                config, AdapterKey.of(endpoint), boots.guard(config, new EnetConnector(endpoint)));
    }

    @Override
    public Optional<NetworkDiscovery> networkDiscovery(ProviderContext context) {
        return Optional.of(discovery(context));
    }

    @Override
    public InterfaceChecks checks(ProviderContext context) {
        return new EnetChecks(discovery(context));
    }

    private static EnetDiscovery discovery(ProviderContext context) {
        return context.shared(EnetDiscovery.class, EnetDiscovery::new);
    }
}
