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
 * What the configuration holds, each list in order of name. The demo bench and boards that were found by themselves
 * need not be in it, and a template or an instrument may be on an interface that is not.
 */
public record Configuration(
        List<InterfaceConfig> interfaces, List<InstrumentConfig> instruments, List<DeviceTemplate> templates) {
    public static final Configuration DEFAULT = new Configuration(List.of(), List.of(), DeviceTemplate.STANDARD);

    /** Of two entries with one name, the later stays. */
    public Configuration {
        interfaces = ordered(interfaces, config -> NameRules.sortKey(config.id()));
        instruments = ordered(instruments, InstrumentConfig::resource);
        templates = ordered(templates, template -> NameRules.sortKey(template.id()));
    }

    public Optional<InterfaceConfig> find(InterfaceName name) {
        return interfaces.stream().filter(config -> config.name().equals(name)).findFirst();
    }

    /** An interface's saved settings, of which one that is not configured has none. */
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

    /** The interface that is this board of a native driver already, or else the one of the same number. */
    public InterfaceName nameOfBoard(int board) {
        return interfaces.stream()
                .filter(bus -> bus.isBoard(board))
                .map(InterfaceConfig::name)
                .min(Comparator.comparing(name -> name.number() != board))
                .orElse(new InterfaceName(board));
    }

    /** The instrument's entry, which is empty if it has none. */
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

    /** The interface that has this {@link Fields#BOARD_NAME}, in any case. */
    public Optional<InterfaceConfig> withBoardName(String name) {
        return interfaces.stream()
                .filter(bus -> !name.isBlank()
                        && NameRules.fold(bus.get(Fields.BOARD_NAME)).equals(NameRules.fold(name)))
                .findFirst();
    }

    /** Every template and alias, by its folded name. */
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

    /** An interface takes its instruments with it. Its templates stay, as NI's do for a board that is not there. */
    public Configuration without(ConfigEntry gone) {
        return withoutAll(List.of(gone));
    }

    Configuration withoutAll(Collection<? extends ConfigEntry> gone) {
        Set<String> ids = gone.stream().map(ConfigEntry::id).collect(Collectors.toSet());
        return of(entries()
                .filter(entry -> !ids.contains(entry.id()))
                .filter(entry -> !(entry instanceof InstrumentConfig instrument
                        && ids.contains(
                                NameRules.fold(instrument.resource().bus().toString()))))
                .toList());
    }

    /** Returns it if no name stands for two things. */
    public Configuration checked() throws GpibException {
        Map<String, ConfigEntry> seen = new HashMap<>();
        for (ConfigEntry entry : entries().toList()) {
            Optional<String> name = nameOf(entry).or(() -> boardNameOf(entry));
            ConfigEntry first = name.isPresent() ? seen.put(NameRules.fold(name.get()), entry) : null;
            if (first != null) {
                throw GpibException.badInput(
                        name.orElseThrow() + " cannot be the name of both " + describe(first) + " and "
                                + describe(entry) + ".",
                        "Choose another name for one of them. Case does not tell names apart.");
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
                those(all, InterfaceConfig.class),
                those(all, InstrumentConfig.class),
                those(all, DeviceTemplate.class));
    }

    private static <E extends ConfigEntry> List<E> those(List<ConfigEntry> all, Class<E> kind) {
        return all.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private static <E, K extends Comparable<K>> List<E> ordered(List<E> entries, Function<E, K> key) {
        Map<K, E> byKey = new TreeMap<>();
        entries.forEach(entry -> byKey.put(key.apply(entry), entry));
        return List.copyOf(byKey.values());
    }
}
