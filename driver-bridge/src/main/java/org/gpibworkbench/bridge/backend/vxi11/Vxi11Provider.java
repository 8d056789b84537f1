package org.gpibworkbench.bridge.backend.vxi11;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.InterfaceVariant;
import org.gpibworkbench.bridge.backend.NetworkSettings;
import org.gpibworkbench.bridge.backend.ProviderContext;
import org.gpibworkbench.bridge.backend.adapter.AdapterKey;
import org.gpibworkbench.bridge.backend.check.AdapterChecks;
import org.gpibworkbench.bridge.backend.check.InterfaceChecks;
import org.gpibworkbench.bridge.backend.discovery.NetworkDiscovery;
import org.gpibworkbench.bridge.backend.listen.ListenMethod;
import org.gpibworkbench.bridge.backend.sample.VisaRoute;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.config.ValueFormats;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.protocol.vxi11.PortmapClient;

/** A LAN-to-GPIB gateway that speaks VXI-11. */
public enum Vxi11Provider implements InterfaceProvider {
    VXI11;

    public static final Field<String> GATEWAY_NAME = new Field<>(
                    Field.Group.CONNECTION,
                    "gateway-name",
                    "Name in the gateway",
                    ValueFormats.WORD,
                    "",
                    "The gateway's name for its GPIB bus. Leave it empty to try gpib0, hpib and gpib.")
            .withUsage("NAME", "A gateway's name for its bus. Default: gpib0, hpib or gpib.");

    @Override
    public String id() {
        return "vxi11";
    }

    @Override
    public String title() {
        return "VXI-11 gateway";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Fields.HOST, Fields.PORT, GATEWAY_NAME);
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
    public Map<Field<?>, String> unsupportedFields() {
        Map<Field<?>, String> reasons = new HashMap<>();
        Fields.CONTROLLER_CHIP_FIELDS.forEach(
                field -> reasons.put(field, "VXI-11 has no call for this. Look in the gateway's own settings."));
        return reasons;
    }

    @Override
    public List<InterfaceVariant> variants() {
        return List.of(InterfaceVariant.of(this, title(), "An E5810, E2050, ICS 8065 or similar gateway."));
    }

    @Override
    public ListenMethod listenMethod() {
        return ListenMethod.unsupported(
                "A VXI-11 gateway is always the controller, and reads only from an instrument that it has addressed.");
    }

    @Override
    public String sharingNote() {
        return "The primary address and the REN line belong to the gateway, so its other clients see them. The other"
                + " settings are GPIB Workbench's own.";
    }

    @Override
    public Optional<Resource> resolveVisaName(String name, Configuration configuration) throws GpibException {
        return GatewayNames.isNetworkName(name)
                ? Optional.of(GatewayNames.resolve(name, configuration))
                : Optional.empty();
    }

    @Override
    public Backend open(InterfaceConfig config, ProviderContext context) {
        var connector = new Vxi11Connector(
                config.get(Fields.HOST),
                config.get(Fields.PORT).map(OptionalInt::of).orElse(OptionalInt.empty()),
                Optional.of(config.get(GATEWAY_NAME)).filter(name -> !name.isEmpty()));
        // Without a configured port, the gateway's portmapper chooses one, so the lock goes by the host alone.
        return context.adapterBackend(config, AdapterKey.of(NetworkSettings.endpoint(config.settings(), 0)), connector);
    }

    @Override
    public Optional<NetworkDiscovery> networkDiscovery(ProviderContext context) {
        return Optional.of(context.shared(Vxi11Discovery.class, () -> new Vxi11Discovery(new Vxi11Finder())));
    }

    @Override
    public InterfaceChecks checks(ProviderContext context) {
        return examined -> {
            var checks = new AdapterChecks(examined);
            checks.checkHostName(NetworkSettings.endpoint(examined.config().settings(), PortmapClient.PORT));
            checks.checkAnswersOnNetwork();
        };
    }

    @Override
    public Optional<VisaRoute> visaRoute(InterfaceConfig config, Address address) {
        return Optional.of(GatewayRoutes.throughPortmapper(config, address));
    }
}
