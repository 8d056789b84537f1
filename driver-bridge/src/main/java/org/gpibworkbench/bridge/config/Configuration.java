package org.gpibworkbench.bridge.config;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * What the configuration file holds. The demo bench and boards that were found by themselves need not be in it.
 *
 * @param interfaces sorted by name
 */
public record Configuration(List<InterfaceConfig> interfaces) {
    public static final Configuration EMPTY = new Configuration(List.of());

    public Configuration {
        interfaces = interfaces.stream()
                .sorted(Comparator.comparing(InterfaceConfig::name))
                .toList();
    }

    public Optional<InterfaceConfig> find(InterfaceName name) {
        return interfaces.stream().filter(config -> config.name().equals(name)).findFirst();
    }

    /** Adds an interface, or replaces the one of the same name. */
    public Configuration with(InterfaceConfig config) {
        return new Configuration(
                Stream.concat(allBut(config.name()), Stream.of(config)).toList());
    }

    public Configuration without(InterfaceName name) {
        return new Configuration(allBut(name).toList());
    }

    private Stream<InterfaceConfig> allBut(InterfaceName name) {
        return interfaces.stream().filter(config -> !config.name().equals(name));
    }
}
