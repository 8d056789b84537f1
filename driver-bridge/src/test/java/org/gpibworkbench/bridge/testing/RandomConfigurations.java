package org.gpibworkbench.bridge.testing;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.config.ConfigEdit;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigEntry;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.DeviceTemplate;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.InterfaceType;
import org.gpibworkbench.bridge.config.NameRules;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/** Seeded configurations, with the names and texts that break careless formats. */
public final class RandomConfigurations {
    private static final List<String> AWKWARD = List.of(
            "dmm",
            "DEV",
            "1",
            "7",
            " ",
            "#",
            " #",
            ": ",
            "'",
            "\\",
            "~",
            "*",
            "&",
            "{",
            "]",
            "- ",
            "null",
            "yes",
            "removed",
            "$1",
            "%",
            "/*",
            "//",
            "µ",
            "_",
            "-",
            "device",
            "0x1",
            "identify: *IDN? ");

    private final Random random;

    public RandomConfigurations(long seed) {
        random = new Random(seed);
    }

    public String name() {
        try {
            return NameRules.parse(text());
        } catch (GpibException blank) {
            return name();
        }
    }

    public InterfaceConfig bus(InterfaceName name, InterfaceType type) throws GpibException {
        InterfaceConfig plain = InterfaceConfig.of(name, type);
        Settings settings = values(plain.fields().stream()
                .filter(field -> field.option().isPresent())
                .toList());
        return plain.withSettings(
                settings.with(Fields.HOST, "box" + random.nextInt(9)).over(plain.settings()));
    }

    public DeviceTemplate template(String name, InterfaceName bus) throws GpibException {
        return new DeviceTemplate(name, values(DeviceTemplate.FIELDS).with(Fields.INTERFACE, bus));
    }

    /** One of the things that a user can do, which the configuration may refuse. */
    public ConfigEdit edit(Configuration current) throws GpibException {
        var bus = new InterfaceName(random.nextInt(4));
        ConfigEntry existing = pick(
                random.nextBoolean() || current.interfaces().isEmpty()
                        ? current.entries().toList()
                        : current.interfaces());
        return switch (random.nextInt(7)) {
            case 0 -> ConfigEdits.add(bus(bus, pick(InterfaceProviders.ALL)));
            case 1 -> ConfigEdits.add(template(name(), bus));
            case 2 -> ConfigEdits.remove(existing);
            case 3 ->
                ConfigEdits.change(
                        existing,
                        existing instanceof InterfaceConfig
                                ? SettingChanges.NONE.set(Fields.INTERFACE_NAME, bus)
                                : SettingChanges.NONE.set(
                                        existing instanceof DeviceTemplate ? Fields.TEMPLATE_NAME : Fields.ALIAS,
                                        name()));
            case 4 -> ConfigEdits.restoreStandardTemplates();
            case 5 ->
                ConfigEdits.change(
                        current.instrument(new Resource(bus, Address.of(random.nextInt(3)))),
                        SettingChanges.NONE
                                .set(Fields.ALIAS, name())
                                .setText(Fields.NOTE, text() + "\"\n\t\u001B" + text())
                                .set(Fields.READ_TERMINATION, Optional.of(random.nextInt(256)))
                                .set(Fields.PAUSE, Duration.ofMillis(random.nextInt(2000))));
            default -> {
                List<Field<?>> fields = existing.fields().stream()
                        .filter(field -> field.option().isPresent())
                        .toList();
                yield ConfigEdits.change(existing, new SettingChanges(Set.copyOf(fields), values(fields)));
            }
        };
    }

    /** Picks from what the window offers, so every label is shown to parse too. */
    private Settings values(List<Field<?>> fields) throws GpibException {
        Settings settings = Settings.NONE;
        for (Field<?> field : fields) {
            if (random.nextBoolean()) {
                settings = settings.withText(
                        field, field.equals(Fields.EOS_BYTE) ? "" + random.nextInt(256) : pick(field.choices()));
            }
        }
        return settings;
    }

    private String text() {
        return random.ints(1 + random.nextInt(3), 0, AWKWARD.size())
                .mapToObj(AWKWARD::get)
                .collect(Collectors.joining());
    }

    private <T> T pick(List<? extends T> values) {
        return values.get(random.nextInt(values.size()));
    }
}
