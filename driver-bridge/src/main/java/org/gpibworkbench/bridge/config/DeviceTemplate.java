package org.gpibworkbench.bridge.config;

import static org.gpibworkbench.bridge.config.Fields.EOS_8BIT;
import static org.gpibworkbench.bridge.config.Fields.EOS_BYTE;
import static org.gpibworkbench.bridge.config.Fields.EOS_READ;
import static org.gpibworkbench.bridge.config.Fields.EOS_WRITE;
import static org.gpibworkbench.bridge.config.Fields.INTERFACE;
import static org.gpibworkbench.bridge.config.Fields.POLL_TIMEOUT;
import static org.gpibworkbench.bridge.config.Fields.PRIMARY;
import static org.gpibworkbench.bridge.config.Fields.REPEAT_ADDRESSING;
import static org.gpibworkbench.bridge.config.Fields.SECONDARY;
import static org.gpibworkbench.bridge.config.Fields.SEND_EOI;
import static org.gpibworkbench.bridge.config.Fields.TIMEOUT;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/**
 * A name for an address, with the settings that {@code ibfind} uses to open it. A template does not imply that an
 * instrument is connected.
 */
public record DeviceTemplate(String name, Settings settings) implements ConfigEntry {
    public static final List<Field<?>> FIELDS = List.of(
            INTERFACE,
            PRIMARY,
            SECONDARY,
            TIMEOUT,
            POLL_TIMEOUT,
            SEND_EOI,
            EOS_READ,
            EOS_WRITE,
            EOS_8BIT,
            EOS_BYTE,
            REPEAT_ADDRESSING);

    private static final int PER_INTERFACE = 16;

    /**
     * NI's default templates. DEV1 to DEV16 are at addresses 1 to 16 on GPIB0, and DEV17 to DEV32 are at those
     * addresses on GPIB1.
     */
    public static final List<DeviceTemplate> STANDARD = IntStream.range(0, 2 * PER_INTERFACE)
            .mapToObj(index -> at(
                    "DEV" + (index + 1),
                    new Resource(new InterfaceName(index / PER_INTERFACE), Address.of(index % PER_INTERFACE + 1))))
            .toList();

    private static final Map<String, DeviceTemplate> STANDARD_BY_ID =
            STANDARD.stream().collect(Collectors.toUnmodifiableMap(DeviceTemplate::id, template -> template));

    /** Keeps the address, and the other settings that differ from their defaults. */
    public DeviceTemplate {
        Settings given = settings;
        settings = given.only(
                        field -> FIELDS.contains(field) && !given.get(field).equals(field.defaultValue()))
                .with(INTERFACE, given.get(INTERFACE))
                .with(PRIMARY, given.get(PRIMARY));
    }

    public static DeviceTemplate at(String name, Resource resource) {
        return new DeviceTemplate(
                name,
                Settings.NONE
                        .with(INTERFACE, resource.bus())
                        .with(PRIMARY, resource.address().primary())
                        .with(SECONDARY, resource.address().sad()));
    }

    /**
     * Returns a copy of another template, or a template with the address and settings of an instrument and its
     * interface.
     */
    public static DeviceTemplate like(String name, ConfigEntry model, Configuration configuration)
            throws GpibException {
        if (model instanceof DeviceTemplate other) {
            return new DeviceTemplate(name, other.settings);
        }
        if (!(model instanceof InstrumentConfig instrument)) {
            throw GpibException.badInput(
                    "A template cannot be made from an interface.", "Name an instrument or another template.");
        }
        Settings settings =
                instrument.over(configuration.settingsOf(instrument.resource().bus()));
        return new DeviceTemplate(name, at(name, instrument.resource()).settings.over(settings));
    }

    /** Returns NI's default template of this name, if there is one. */
    public static Optional<DeviceTemplate> standard(String name) {
        return Optional.ofNullable(STANDARD_BY_ID.get(NameRules.fold(name)));
    }

    public Resource resource() {
        return new Resource(get(INTERFACE), Address.ofPadSad(get(PRIMARY), get(SECONDARY)));
    }

    /**
     * Returns the default settings. DEV1 to DEV32 have NI's addresses. Any other template has no default address, and
     * keeps its current one.
     */
    Settings defaults() {
        return standard(name).orElse(at(name, resource())).settings;
    }

    /** Lists the settings that differ from their defaults, apart from the address and the timeout. */
    public String describeOtherSettings() {
        return settings.only(field ->
                        !List.of(INTERFACE, PRIMARY, SECONDARY, TIMEOUT).contains(field))
                .toString();
    }

    @Override
    public String title() {
        return name;
    }

    @Override
    public List<Field<?>> fields() {
        return FIELDS;
    }
}
