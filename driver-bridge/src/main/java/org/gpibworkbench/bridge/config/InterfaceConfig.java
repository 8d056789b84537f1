package org.gpibworkbench.bridge.config;

import static org.gpibworkbench.bridge.config.Fields.ASSERT_REN;
import static org.gpibworkbench.bridge.config.Fields.AUTOPOLL;
import static org.gpibworkbench.bridge.config.Fields.AUTO_IDENTIFY;
import static org.gpibworkbench.bridge.config.Fields.BAUD;
import static org.gpibworkbench.bridge.config.Fields.BOARD;
import static org.gpibworkbench.bridge.config.Fields.BOARD_TYPE;
import static org.gpibworkbench.bridge.config.Fields.CIC_PROTOCOL;
import static org.gpibworkbench.bridge.config.Fields.EOS_8BIT;
import static org.gpibworkbench.bridge.config.Fields.EOS_BYTE;
import static org.gpibworkbench.bridge.config.Fields.EOS_READ;
import static org.gpibworkbench.bridge.config.Fields.EOS_WRITE;
import static org.gpibworkbench.bridge.config.Fields.GATEWAY_NAME;
import static org.gpibworkbench.bridge.config.Fields.HOST;
import static org.gpibworkbench.bridge.config.Fields.HS488;
import static org.gpibworkbench.bridge.config.Fields.LIBRARY;
import static org.gpibworkbench.bridge.config.Fields.MAC;
import static org.gpibworkbench.bridge.config.Fields.OWN_PRIMARY;
import static org.gpibworkbench.bridge.config.Fields.OWN_SECONDARY;
import static org.gpibworkbench.bridge.config.Fields.PARALLEL_POLL;
import static org.gpibworkbench.bridge.config.Fields.PORT;
import static org.gpibworkbench.bridge.config.Fields.SEND_EOI;
import static org.gpibworkbench.bridge.config.Fields.SERIAL;
import static org.gpibworkbench.bridge.config.Fields.SYSTEM_CONTROLLER;
import static org.gpibworkbench.bridge.config.Fields.TIMEOUT;
import static org.gpibworkbench.bridge.config.Fields.TIMING;
import static org.gpibworkbench.bridge.config.Fields.TYPE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** One interface: how it is reached, and its part on the bus. Settings that its type does not have are dropped. */
public record InterfaceConfig(InterfaceName name, Settings settings) implements ConfigEntry {
    /** The demo bench, as it is until the configuration changes its settings. */
    public static final InterfaceConfig DEMO = of(InterfaceName.DEMO, InterfaceType.SIMULATOR);

    public InterfaceConfig {
        InterfaceType type = settings.get(TYPE);
        settings = settings.over(defaults(name, type)).only(fieldsOf(type)::contains);
    }

    /** With the default settings. */
    public static InterfaceConfig of(InterfaceName name, InterfaceType type) {
        return new InterfaceConfig(name, Settings.NONE.with(TYPE, type));
    }

    /** The fields that say where an adapter of this type is. */
    public static List<Field<?>> connectionFields(InterfaceType type) {
        return switch (type) {
            case NATIVE -> List.of(BOARD, LIBRARY);
            case ENET100, ENET1000 -> List.of(HOST, PORT);
            case PROLOGIX -> List.of(HOST, PORT, SERIAL, BAUD);
            case VXI11 -> List.of(HOST, PORT, GATEWAY_NAME);
            case SIMULATOR -> List.of(Fields.BENCH, Fields.AWKWARD);
        };
    }

    /** Only simulated instruments are identified unasked, since that cannot harm them. */
    static Settings defaults(InterfaceName name, InterfaceType type) {
        return Settings.NONE
                .with(TYPE, type)
                .with(BOARD, name.number())
                .with(AUTO_IDENTIFY, type == InterfaceType.SIMULATOR);
    }

    static List<Field<?>> fieldsOf(InterfaceType type) {
        List<Field<?>> fields = new ArrayList<>(List.of(TYPE));
        fields.addAll(connectionFields(type));
        if (type == InterfaceType.SIMULATOR) {
            fields.add(Fields.FAULT);
        }
        fields.addAll(List.of(OWN_PRIMARY, OWN_SECONDARY, SYSTEM_CONTROLLER, TIMEOUT, AUTOPOLL, AUTO_IDENTIFY));
        fields.addAll(List.of(SEND_EOI, EOS_READ, EOS_WRITE, EOS_8BIT, EOS_BYTE));
        fields.addAll(List.of(TIMING, PARALLEL_POLL, HS488, ASSERT_REN, CIC_PROTOCOL, Fields.BOARD_NAME));
        if (type == InterfaceType.NATIVE) {
            fields.add(BOARD_TYPE);
        } else if (type.isRemote() && type != InterfaceType.VXI11) {
            fields.add(MAC);
        }
        return fields;
    }

    public InterfaceType type() {
        return get(TYPE);
    }

    public boolean isSimulated() {
        return type() == InterfaceType.SIMULATOR;
    }

    /** Whether it is this board of some native driver. */
    public boolean isBoard(int board) {
        return type() == InterfaceType.NATIVE && get(BOARD) == board;
    }

    public <T> InterfaceConfig with(Field<T> field, T value) {
        return new InterfaceConfig(name, settings.with(field, value));
    }

    /** The settings that, once changed, need a new connection. */
    public Settings connection() {
        return settings.only(field -> field.group() == Field.Group.CONNECTION);
    }

    /** Where it is, in a few words. */
    public String place() {
        if (type().isRemote()) {
            return settings.has(SERIAL)
                    ? get(SERIAL)
                    : get(HOST) + get(PORT).map(port -> ", port " + port).orElse("");
        }
        return isSimulated()
                ? get(Fields.BENCH).map(Path::toString).orElse(get(Fields.AWKWARD) ? "Awkward bench" : "Demo bench")
                : "Board " + get(BOARD)
                        + get(LIBRARY).map(file -> " of " + file).orElse("");
    }

    /** Returns it if its settings fit together. */
    public InterfaceConfig checked() throws GpibException {
        if (name.equals(InterfaceName.DEMO) && !isSimulated()) {
            throw GpibException.badInput(
                    "type cannot be \"" + type().word() + "\".",
                    name + " is the demo bench, and always a simulator. Use another name for hardware.");
        }
        if (type().isRemote() && settings.has(HOST) == settings.has(SERIAL)) {
            throw type() == InterfaceType.PROLOGIX
                    ? GpibException.badInput(
                            name + " needs either a host or a serial port.",
                            "Give one of the two, and leave the other empty.")
                    : GpibException.badInput(name + " needs a host.", "Give the adapter's IP address or host name.");
        }
        return this;
    }

    @Override
    public String title() {
        return name.toString();
    }

    @Override
    public List<Field<?>> fields() {
        return fieldsOf(type());
    }
}
