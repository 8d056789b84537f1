package org.gpibworkbench.bridge.backend.process;

import java.util.Map;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * What a child process is to load.
 *
 * @param settings the text of each setting by its key, as in the configuration file
 * @param subject the subject of an error message about loading, such as "The library /usr/lib/libgpib.so"
 */
public record DriverRequest(HostedProvider provider, InterfaceName name, Map<String, String> settings, String subject) {
    public DriverRequest {
        if (!(provider instanceof Enum<?>)) {
            throw new IllegalArgumentException("The provider " + provider.id() + " is not an enum constant");
        }
        settings = Map.copyOf(settings);
    }

    /** Returns the request for an interface, with the settings that are its provider's own. */
    public static DriverRequest of(HostedProvider provider, InterfaceConfig config) {
        Map<String, String> settings = provider.fields().stream()
                .filter(config.settings()::has)
                .collect(Collectors.toMap(Field::key, config.settings()::text));
        return new DriverRequest(provider, config.name(), settings, "The driver of " + config.name());
    }
}
