package org.gpibworkbench.bridge.core;

import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.backend.adapter.AdapterBackend;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.backend.adapter.AdapterKey;
import org.gpibworkbench.bridge.backend.enet.EnetConnector;
import org.gpibworkbench.bridge.backend.ni488.InstalledDrivers;
import org.gpibworkbench.bridge.backend.ni488.NativeBackend;
import org.gpibworkbench.bridge.backend.prologix.PrologixConnector;
import org.gpibworkbench.bridge.backend.simulator.SimulatorBackend;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Connector;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.tool.discovery.EnetBootGuard;
import org.gpibworkbench.bridge.util.net.Endpoint;

/** Chooses the back end for each type of interface. */
public final class Backends {
    private final InstalledDrivers installed;
    private final EnetBootGuard boots;
    private final Warnings warnings;

    public Backends(InstalledDrivers installed, EnetBootGuard boots, Warnings warnings) {
        this.installed = installed;
        this.boots = boots;
        this.warnings = warnings;
    }

    public Backend of(InterfaceConfig config) {
        String host = config.get(Fields.HOST);
        Optional<Integer> port = config.get(Fields.PORT);
        return switch (config.type()) {
            case NATIVE -> new NativeBackend(config, installed);
            case SIMULATOR -> new SimulatorBackend(config);
            case ENET100, ENET1000 -> {
                var endpoint = new Endpoint(host, port.orElse(EnetConnector.PORT));
                yield exclusive(config, AdapterKey.of(endpoint), boots.guard(config, new EnetConnector(endpoint)));
            }
            case PROLOGIX -> {
                String serial = config.get(Fields.SERIAL);
                var endpoint = new Endpoint(host, port.orElse(PrologixConnector.PORT));
                yield serial.isEmpty()
                        ? exclusive(config, AdapterKey.of(endpoint), PrologixConnector.over(endpoint))
                        : exclusive(
                                config,
                                AdapterKey.ofSerialPort(serial),
                                PrologixConnector.onSerial(serial, config.get(Fields.BAUD)));
            }
            case VXI11 ->
                exclusive(
                        config,
                        AdapterKey.of(new Endpoint(host, port.orElse(0))),
                        new Vxi11Connector(
                                host,
                                port.map(OptionalInt::of).orElse(OptionalInt.empty()),
                                Optional.of(config.get(Fields.GATEWAY_NAME)).filter(name -> !name.isEmpty())));
        };
    }

    private Backend exclusive(InterfaceConfig config, AdapterKey key, AdapterConnector connector) {
        return new AdapterBackend(config.name(), key, warnings.watch(config.name(), connector));
    }
}
