package org.gpibworkbench.bridge.backend.prologix;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.FieldSuggestions;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.InterfaceVariant;
import org.gpibworkbench.bridge.backend.NetworkSettings;
import org.gpibworkbench.bridge.backend.ProviderContext;
import org.gpibworkbench.bridge.backend.adapter.AdapterKey;
import org.gpibworkbench.bridge.backend.check.InterfaceChecks;
import org.gpibworkbench.bridge.backend.discovery.LocalFinder;
import org.gpibworkbench.bridge.backend.discovery.NetworkDiscovery;
import org.gpibworkbench.bridge.backend.listen.ListenMethod;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.config.ValueFormats;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.HostMachine;
import org.gpibworkbench.bridge.util.net.Endpoint;

/** A Prologix adapter or an AR488, on a network or on a serial port. */
public enum PrologixProvider implements InterfaceProvider {
    PROLOGIX;

    public static final Field<String> SERIAL = new Field<>(
                    Field.Group.CONNECTION,
                    "serial",
                    "Serial port",
                    ValueFormats.TEXT.entered(Field.Input.SUGGESTED, List.of()),
                    "",
                    "For an adapter on USB, such as /dev/ttyUSB0 or COM3, in place of a host.")
            .withUsage("DEVICE", "The serial port of a Prologix or an AR488.");
    public static final Field<Integer> BAUD = new Field<>(
                    Field.Group.CONNECTION,
                    "baud",
                    "Baud rate",
                    ValueFormats.number(2_400, 4_000_000),
                    115_200,
                    "An AR488 needs the rate that it was built with. A Prologix accepts any rate.")
            .withUsage("N", "The serial port's baud rate. Default: 115200.");

    private static final String ONE_CLIENT =
            "A GPIB-ETHERNET serves one client at a time, so connecting disconnects any other program"
                    + " that is using it.";

    @Override
    public String id() {
        return "prologix";
    }

    @Override
    public String title() {
        return "Prologix or AR488";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Fields.HOST, Fields.PORT, SERIAL, BAUD, Fields.MAC);
    }

    @Override
    public String location(Settings settings) {
        return settings.has(SERIAL) ? settings.get(SERIAL) : NetworkSettings.location(settings);
    }

    @Override
    public void validate(InterfaceConfig config) throws GpibException {
        if (config.settings().has(Fields.HOST) == config.settings().has(SERIAL)) {
            throw GpibException.badInput(
                    config.name() + " needs either a host or a serial port.",
                    "Give one of the two, and leave the other empty.");
        }
    }

    @Override
    public Map<Field<?>, String> unsupportedFields() {
        Map<Field<?>, String> reasons = new HashMap<>();
        Fields.CONTROLLER_CHIP_FIELDS.forEach(
                field -> reasons.put(field, "A Prologix or an AR488 has no such setting."));
        reasons.put(Fields.OWN_PRIMARY, "A Prologix or an AR488 has no command to change its own address.");
        return reasons;
    }

    @Override
    public List<InterfaceVariant> variants() {
        return List.of(
                new InterfaceVariant(
                        this,
                        "Prologix GPIB-ETHERNET",
                        "Over the network. Choose this for an AR488 on a network too.",
                        List.of(Fields.HOST, Fields.PORT),
                        ONE_CLIENT),
                new InterfaceVariant(
                        this, "Prologix GPIB-USB or AR488", "On a serial port.", List.of(SERIAL, BAUD), ""));
    }

    @Override
    public List<FieldSuggestions> suggestions() {
        return List.of(new FieldSuggestions(SERIAL, "Listing serial ports", cancellation -> serialPorts()));
    }

    @Override
    public ListenMethod listenMethod() {
        return new PrologixListenMethod();
    }

    @Override
    public String sharingNote() {
        return "Other programs see none of these settings, and none is saved in the adapter.";
    }

    @Override
    public String caution(Settings settings) {
        return settings.has(SERIAL) ? "" : ONE_CLIENT;
    }

    @Override
    public Backend open(InterfaceConfig config, ProviderContext context) {
        if (config.settings().has(SERIAL)) {
            String device = config.get(SERIAL);
            return context.adapterBackend(
                    config, AdapterKey.ofSerialPort(device), PrologixConnector.onSerial(device, config.get(BAUD)));
        }
        Endpoint endpoint = NetworkSettings.endpoint(config.settings(), PrologixConnector.PORT);
        return context.adapterBackend(config, AdapterKey.of(endpoint), PrologixConnector.over(endpoint));
    }

    @Override
    public Optional<LocalFinder> localFinder(ProviderContext context) {
        return Optional.of(new SerialAdapterFinder(context.shared(HostMachine.class, HostMachine::current)));
    }

    @Override
    public Optional<NetworkDiscovery> networkDiscovery(ProviderContext context) {
        return Optional.of(discovery(context));
    }

    @Override
    public InterfaceChecks checks(ProviderContext context) {
        return new PrologixChecks(discovery(context).finder());
    }

    @Override
    public boolean stopsEndlessTalker() {
        return false;
    }

    private static Map<String, String> serialPorts() {
        Map<String, String> ports = new LinkedHashMap<>();
        SerialPortInfo.list(HostMachine.current()).forEach(port -> ports.put(port.device(), port.description()));
        return ports;
    }

    private static PrologixDiscovery discovery(ProviderContext context) {
        return context.shared(PrologixDiscovery.class, () -> new PrologixDiscovery(new NetFinder()));
    }
}
