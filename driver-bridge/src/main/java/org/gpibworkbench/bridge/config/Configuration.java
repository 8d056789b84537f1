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
        List<InterfaceConfig> interfaces, List<InstrumentConfig> instruments, List<Template> templates) {
    public static final Configuration DEFAULT = new Configuration(List.of(), List.of(), Template.STANDARD);

    /** Of two entries with one name, the later stays. */
    public Configuration {
        interfaces = ordered(interfaces, config -> Names.sortKey(config.id()));
        instruments = ordered(instruments, InstrumentConfig::resource);
        templates = ordered(templates, template -> Names.sortKey(template.id()));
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
                .map(bus -> bus.name() + " (" + bus.type() + ": " + bus.place() + ")")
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

    public Optional<Template> template(String name) {
        String id = Names.fold(name);
        return templates.stream().filter(template -> template.id().equals(id)).findFirst();
    }

    /** The template or the aliased instrument that has this name. */
    public Optional<Entry> named(String name) {
        return Optional.ofNullable(names().get(Names.fold(name)));
    }

    /** The interface that has this {@link Fields#BOARD_NAME}, in any case. */
    public Optional<InterfaceConfig> withBoardName(String name) {
        return interfaces.stream()
                .filter(bus -> !name.isBlank()
                        && Names.fold(bus.get(Fields.BOARD_NAME)).equals(Names.fold(name)))
                .findFirst();
    }

    /** Every template and alias, by its folded name. */
    public Map<String, Entry> names() {
        Map<String, Entry> names = new HashMap<>();
        entries().forEach(entry -> nameOf(entry).ifPresent(name -> names.put(Names.fold(name), entry)));
        return names;
    }

    public Stream<Entry> entries() {
        return Stream.of(interfaces, instruments, templates).flatMap(List::stream);
    }

    /** Adds an entry, or replaces the one of the same name. */
    public Configuration with(Entry entry) {
        return withAll(List.of(entry));
    }

    public Configuration withAll(Collection<? extends Entry> added) {
        return of(Stream.concat(entries(), added.stream()).toList());
    }

    /** An interface takes its instruments with it. Its templates stay, as NI's do for a board that is not there. */
    public Configuration without(Entry gone) {
        return withoutAll(List.of(gone));
    }

    Configuration withoutAll(Collection<? extends Entry> gone) {
        Set<String> ids = gone.stream().map(Entry::id).collect(Collectors.toSet());
        return of(entries()
                .filter(entry -> !ids.contains(entry.id()))
                .filter(entry -> !(entry instanceof InstrumentConfig instrument
                        && ids.contains(Names.fold(instrument.resource().bus().toString()))))
                .toList());
    }

    /** Returns it if no name stands for two things. */
    public Configuration checked() throws GpibException {
        Map<String, Entry> seen = new HashMap<>();
        for (Entry entry : entries().toList()) {
            Optional<String> name = nameOf(entry).or(() -> boardNameOf(entry));
            Entry first = name.isPresent() ? seen.put(Names.fold(name.get()), entry) : null;
            if (first != null) {
                throw GpibException.badInput(
                        name.orElseThrow() + " cannot be the name of both " + describe(first) + " and "
                                + describe(entry) + ".",
                        "Choose another name for one of them. Case does not tell names apart.");
            }
        }
        return this;
    }

    private static String describe(Entry entry) {
        return entry instanceof Template ? "a template" : entry.title();
    }

    private static Optional<String> nameOf(Entry entry) {
        return entry instanceof Template template
                ? Optional.of(template.name())
                : Optional.of(entry.get(Fields.ALIAS)).filter(alias -> !alias.isEmpty());
    }

    private static Optional<String> boardNameOf(Entry entry) {
        return Optional.of(entry.get(Fields.BOARD_NAME)).filter(name -> !name.isEmpty());
    }

    private static Configuration of(List<Entry> all) {
        return new Configuration(
                those(all, InterfaceConfig.class), those(all, InstrumentConfig.class), those(all, Template.class));
    }

    private static <E extends Entry> List<E> those(List<Entry> all, Class<E> kind) {
        return all.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private static <E, K extends Comparable<K>> List<E> ordered(List<E> entries, Function<E, K> key) {
        Map<K, E> byKey = new TreeMap<>();
        entries.forEach(entry -> byKey.put(key.apply(entry), entry));
        return List.copyOf(byKey.values());
    }
}
