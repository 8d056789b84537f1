package org.gpibworkbench.bridge.config;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.format.text.NearestName;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * One entry's settings as an editor presents them, including the entry's name.
 *
 * @param saved the values that the configuration gives
 * @param defaults the values that the other fields have
 * @param unavailable the fields that cannot be changed, each with the reason
 */
public record SettingsForm(
        ConfigEntry entry,
        List<Field<?>> fields,
        Settings saved,
        Settings defaults,
        Map<Field<?>, String> unavailable) {
    static final String FIXED_TYPE = "The type cannot be changed. To use another type, add a new interface.";
    static final String FIXED_DEMO = "The demo bench keeps its name, so that it is never taken for hardware.";

    public static SettingsForm of(InterfaceConfig bus) {
        Map<Field<?>, String> unavailable = new HashMap<>(bus.type().unsupportedFields());
        unavailable.put(TypeField.fixedAt(bus.type()), FIXED_TYPE);
        if (bus.name().equals(InterfaceName.DEMO)) {
            unavailable.put(Fields.INTERFACE_NAME, FIXED_DEMO);
        }
        Settings name = Settings.NONE.with(Fields.INTERFACE_NAME, bus.name());
        return new SettingsForm(
                bus,
                withNameFirst(Fields.INTERFACE_NAME, bus),
                name.over(bus.settings()),
                name.over(InterfaceConfig.defaults(bus.name(), bus.type())),
                unavailable);
    }

    public static SettingsForm of(DeviceTemplate template) {
        Settings name = Settings.NONE.with(Fields.TEMPLATE_NAME, template.name());
        return new SettingsForm(
                template,
                withNameFirst(Fields.TEMPLATE_NAME, template),
                name.over(template.settings()),
                name.over(template.defaults()),
                Map.of());
    }

    /** An instrument's timeout and read termination default to those of its interface. */
    public static SettingsForm of(InstrumentConfig instrument, Settings bus) {
        Settings inherited = Settings.NONE
                .with(Fields.TIMEOUT, bus.get(Fields.TIMEOUT))
                .with(
                        Fields.READ_TERMINATION,
                        Optional.of(bus.get(Fields.EOS_BYTE)).filter(end -> bus.get(Fields.EOS_READ)));
        return new SettingsForm(instrument, instrument.fields(), instrument.settings(), inherited, Map.of());
    }

    /** The value of every field. */
    public Settings values() {
        return saved.over(defaults);
    }

    /** Returns the fields that Restore Defaults resets. They exclude the entry's names and its connection. */
    public List<Field<?>> restorable() {
        return fields.stream()
                .filter(field -> field.group() != Field.Group.NAME && field.group() != Field.Group.CONNECTION)
                .filter(field -> !List.of(Fields.MAC, Fields.BOARD_TYPE, Fields.BOARD_NAME)
                        .contains(field))
                .toList();
    }

    /** Returns the field with this key, or with this NI-488.2 name such as {@code pad}, ignoring case. */
    public Field<?> field(String key) throws GpibException {
        List<String> keys = fields.stream().map(Field::key).toList();
        return fields.stream()
                .filter(field -> field.key().equals(YamlMapping.fold(key))
                        || field.option()
                                .filter(option -> option.name().equalsIgnoreCase(key))
                                .isPresent())
                .findFirst()
                .orElseThrow(() -> GpibException.badInput(
                        entry.title() + " has no setting \"" + key + "\".",
                        NearestName.to(key, keys)
                                        .map(meant -> NearestName.suggestion(meant) + " ")
                                        .orElse("") + "It has: " + String.join(", ", keys) + "."));
    }

    private static List<Field<?>> withNameFirst(Field<?> name, ConfigEntry entry) {
        return Stream.concat(Stream.of(name), entry.fields().stream()).toList();
    }
}
