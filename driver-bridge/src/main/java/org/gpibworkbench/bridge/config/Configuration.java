package org.gpibworkbench.bridge.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/**
 * The interfaces, instruments and templates of a configuration, each list sorted by name. The demo bench and
 * automatically detected boards need not be listed, so a template or an instrument may refer to an interface that is
 * not listed.
 */
public record Configuration(
        List<InterfaceConfig> interfaces, List<InstrumentConfig> instruments, List<DeviceTemplate> templates) {
    public static final Configuration DEFAULT = new Configuration(List.of(), List.of(), DeviceTemplate.STANDARD);

    /** Sorts the lists. If two entries have the same name, the later one is kept. */
    public Configuration {
        interfaces = ordered(interfaces, config -> NameRules.sortKey(config.id()));
        instruments = ordered(instruments, InstrumentConfig::resource);
        templates = ordered(templates, template -> NameRules.sortKey(template.id()));
    }

    public Optional<InterfaceConfig> find(InterfaceName name) {
        return interfaces.stream().filter(config -> config.name().equals(name)).findFirst();
    }

    /** Returns an interface's saved settings, which are empty if the interface is not configured. */
    public Settings settingsOf(InterfaceName name) {
        return find(name).map(InterfaceConfig::settings).orElse(Settings.NONE);
    }

    /** A sentence that lists the interfaces, for an error about a name. */
    public String describeInterfaces() {
        return interfaces.stream()
                .map(bus -> bus.name() + " (" + bus.type().title() + ": " + bus.location() + ")")
                .reduce((earlier, next) -> earlier + ", " + next)
                .map(list -> "The configuration has " + list + ".")
                .orElse("The configuration has no interfaces.");
    }

    /**
     * Returns the name of the interface that is configured as this native board, or else the name with the board's
     * number.
     */
    public InterfaceName nameOfBoard(int board) {
        return interfaces.stream()
                .filter(bus -> bus.isBoard(board))
                .map(InterfaceConfig::name)
                .min(Comparator.comparing(name -> name.number() != board))
                .orElse(new InterfaceName(board));
    }

    /** Returns the instrument's entry, or an entry with no settings if the instrument has none. */
    public InstrumentConfig instrument(Resource resource) {
        return instruments.stream()
                .filter(config -> config.resource().equals(resource))
                .findFirst()
                .orElseGet(() -> new InstrumentConfig(resource, Settings.NONE));
    }

    public Optional<DeviceTemplate> template(String name) {
        String id = NameRules.fold(name);
        return templates.stream().filter(template -> template.id().equals(id)).findFirst();
    }

    /** The template or the aliased instrument that has this name. */
    public Optional<ConfigEntry> named(String name) {
        return Optional.ofNullable(names().get(NameRules.fold(name)));
    }

    /** Returns the interface that has this {@link Fields#BOARD_NAME}, ignoring case. */
    public Optional<InterfaceConfig> withBoardName(String name) {
        return interfaces.stream()
                .filter(bus -> !name.isBlank()
                        && NameRules.fold(bus.get(Fields.BOARD_NAME)).equals(NameRules.fold(name)))
                .findFirst();
    }

    /** Returns every template and aliased instrument, indexed by its {@linkplain NameRules#fold case-folded} name. */
    public Map<String, ConfigEntry> names() {
        Map<String, ConfigEntry> names = new HashMap<>();
        entries().forEach(entry -> nameOf(entry).ifPresent(name -> names.put(NameRules.fold(name), entry)));
        return names;
    }

    public Stream<ConfigEntry> entries() {
        return Stream.of(interfaces, instruments, templates).flatMap(List::stream);
    }

    /** Adds an entry, or replaces the one of the same name. */
    public Configuration with(ConfigEntry entry) {
        return withAll(List.of(entry));
    }

    public Configuration withAll(Collection<? extends ConfigEntry> added) {
        return of(Stream.concat(entries(), added.stream()).toList());
    }

    /**
     * Removes an entry. Removing an interface also removes its instruments. Its templates remain, as NI's do for a
     * board that is absent.
     */
    public Configuration without(ConfigEntry removed) {
        return withoutAll(List.of(removed));
    }

    Configuration withoutAll(Collection<? extends ConfigEntry> removed) {
        Set<String> ids = removed.stream().map(ConfigEntry::id).collect(Collectors.toSet());
        return of(entries()
                .filter(entry -> !ids.contains(entry.id()))
                .filter(entry -> !(entry instanceof InstrumentConfig instrument
                        && ids.contains(
                                NameRules.fold(instrument.resource().bus().toString()))))
                .toList());
    }

    /** Returns this configuration, or throws if two entries have the same template name, alias or board name. */
    public Configuration checked() throws GpibException {
        Map<String, ConfigEntry> seen = new HashMap<>();
        for (ConfigEntry entry : entries().toList()) {
            Optional<String> name = nameOf(entry).or(() -> boardNameOf(entry));
            ConfigEntry first = name.isPresent() ? seen.put(NameRules.fold(name.get()), entry) : null;
            if (first != null) {
                throw GpibException.badInput(
                        name.orElseThrow() + " cannot be the name of both " + describe(first) + " and "
                                + describe(entry) + ".",
                        "Choose another name for one of them. Names are not case-sensitive.");
            }
        }
        return this;
    }

    private static String describe(ConfigEntry entry) {
        return entry instanceof DeviceTemplate ? "a template" : entry.title();
    }

    private static Optional<String> nameOf(ConfigEntry entry) {
        return entry instanceof DeviceTemplate template
                ? Optional.of(template.name())
                : Optional.of(entry.get(Fields.ALIAS)).filter(alias -> !alias.isEmpty());
    }

    private static Optional<String> boardNameOf(ConfigEntry entry) {
        return Optional.of(entry.get(Fields.BOARD_NAME)).filter(name -> !name.isEmpty());
    }

    private static Configuration of(List<ConfigEntry> all) {
        return new Configuration(
                ofType(all, InterfaceConfig.class),
                ofType(all, InstrumentConfig.class),
                ofType(all, DeviceTemplate.class));
    }

    private static <E extends ConfigEntry> List<E> ofType(List<ConfigEntry> all, Class<E> kind) {
        return all.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private static <E, K extends Comparable<K>> List<E> ordered(List<E> entries, Function<E, K> key) {
        Map<K, E> byKey = new TreeMap<>();
        entries.forEach(entry -> byKey.put(key.apply(entry), entry));
        return List.copyOf(byKey.values());
    }
}
