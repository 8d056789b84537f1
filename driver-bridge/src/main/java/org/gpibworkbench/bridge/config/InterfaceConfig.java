package org.gpibworkbench.bridge.config;

import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * The configuration of one interface: its connection and its bus settings. Settings that its type does not have are
 * dropped.
 */
public record InterfaceConfig(InterfaceName name, InterfaceType type, Settings settings) implements ConfigEntry {
    /** The fields that every type has. */
    private static final List<Field<?>> COMMON_FIELDS = List.of(
            Fields.OWN_PRIMARY,
            Fields.OWN_SECONDARY,
            Fields.SYSTEM_CONTROLLER,
            Fields.TIMEOUT,
            Fields.AUTOPOLL,
            Fields.AUTO_IDENTIFY,
            Fields.SEND_EOI,
            Fields.EOS_READ,
            Fields.EOS_WRITE,
            Fields.EOS_8BIT,
            Fields.EOS_BYTE,
            Fields.TIMING,
            Fields.PARALLEL_POLL,
            Fields.HS488,
            Fields.ASSERT_REN,
            Fields.CIC_PROTOCOL,
            Fields.BOARD_NAME);

    public InterfaceConfig {
        settings = settings.over(defaults(name, type))
                .with(TypeField.fixedAt(type), type)
                .only(fieldsOf(type)::contains);
    }

    /** Returns an interface with the default settings. */
    public static InterfaceConfig of(InterfaceName name, InterfaceType type) {
        return new InterfaceConfig(name, type, Settings.NONE);
    }

    /**
     * Returns the default settings. Only simulated instruments are identified automatically, because that cannot harm
     * them.
     */
    static Settings defaults(InterfaceName name, InterfaceType type) {
        return type.defaults(name).with(TypeField.fixedAt(type), type).with(Fields.AUTO_IDENTIFY, type.isSimulated());
    }

    /** A type's own fields come before the common ones, except for its advanced fields, which come last. */
    static List<Field<?>> fieldsOf(InterfaceType type) {
        List<Field<?>> fields = new ArrayList<>(List.of(TypeField.fixedAt(type)));
        type.fields().stream()
                .filter(field -> field.group() != Field.Group.ADVANCED)
                .forEach(fields::add);
        fields.addAll(COMMON_FIELDS);
        type.fields().stream()
                .filter(field -> field.group() == Field.Group.ADVANCED)
                .forEach(fields::add);
        return fields;
    }

    public boolean isSimulated() {
        return type.isSimulated();
    }

    /** Returns whether this interface is the native driver's board with this number. */
    public boolean isBoard(int board) {
        return type.isDriverBoard() && get(Fields.BOARD) == board;
    }

    public <T> InterfaceConfig with(Field<T> field, T value) {
        return withSettings(settings.with(field, value));
    }

    /** Returns the same interface with other settings. */
    public InterfaceConfig withSettings(Settings other) {
        return new InterfaceConfig(name, type, other);
    }

    /** Returns the settings that require a new connection when they change. They include the type. */
    public Settings connection() {
        return settings.only(field -> field.group() == Field.Group.CONNECTION);
    }

    /** Describes in a few words where the adapter is. */
    public String location() {
        return type.location(settings);
    }

    /** Returns this configuration, or throws if its settings are inconsistent. */
    public InterfaceConfig checked() throws GpibException {
        if (name.equals(InterfaceName.DEMO) && !isSimulated()) {
            throw GpibException.badInput(
                    "type cannot be \"" + type.id() + "\".",
                    name + " is the demo bench, and always a simulator. Use another name for hardware.");
        }
        type.validate(this);
        return this;
    }

    @Override
    public String title() {
        return name.toString();
    }

    @Override
    public List<Field<?>> fields() {
        return fieldsOf(type);
    }
}
