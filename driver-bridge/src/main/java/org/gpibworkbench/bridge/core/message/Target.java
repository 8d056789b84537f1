package org.gpibworkbench.bridge.core.message;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.config.ConfigEntry;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.DeviceTemplate;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.format.text.NearestName;
import org.gpibworkbench.bridge.format.text.Typography;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;

/** An instrument, and the settings for exchanging messages with it. */
public record Target(Resource resource, MessageSettings settings) {
    /**
     * Resolves a VISA name, an alias or a template's name. The VISA name may be that of a configured gateway. A template has
     * its own timeout, EOI and EOS; the write termination and the pause always belong to the instrument.
     */
    public static Target named(String name, Configuration configuration) throws GpibException {
        ConfigEntry entry = entry(name, configuration);
        if (entry instanceof DeviceTemplate template) {
            Settings own = configuration.instrument(template.resource()).settings();
            return new Target(
                    template.resource(), MessageSettings.of(template.settings().over(own.without(Fields.TIMEOUT))));
        }
        return of(((InstrumentConfig) entry).resource(), configuration);
    }

    /** Returns an instrument with its saved settings. */
    public static Target of(Resource resource, Configuration configuration) {
        InstrumentConfig instrument = configuration.instrument(resource);
        return new Target(resource, MessageSettings.of(instrument.over(configuration.settingsOf(resource.bus()))));
    }

    /** Returns the template or the instrument that a name refers to. */
    public static ConfigEntry entry(String name, Configuration configuration) throws GpibException {
        if (!name.contains("::")) {
            return configuration.named(name).orElseThrow(() -> unknown(name, configuration));
        }
        for (InterfaceProvider provider : providersFor(configuration)) {
            Optional<Resource> resource = provider.resolveVisaName(name, configuration);
            if (resource.isPresent()) {
                return configuration.instrument(resource.get());
            }
        }
        try {
            return configuration.instrument(Resource.parse(name));
        } catch (GpibException e) {
            // An address that is out of range has an error code, and a message that needs nothing added.
            throw e.problem().code().isPresent() ? e : unknown(name, configuration);
        }
    }

    /**
     * Returns the providers to ask. Those with no configured interface are included, because their errors explain how
     * to add one.
     */
    private static List<InterfaceProvider> providersFor(Configuration configuration) {
        return Stream.concat(
                        configuration.interfaces().stream().map(InterfaceProvider::of), InterfaceProviders.ALL.stream())
                .distinct()
                .toList();
    }

    private static GpibException unknown(String name, Configuration configuration) {
        List<String> known = configuration.names().values().stream()
                .map(entry -> entry instanceof DeviceTemplate ? entry.title() : entry.get(Fields.ALIAS))
                .sorted()
                .toList();
        return GpibException.badInput(new Problem(
                "\"" + name + "\" does not name an instrument.",
                Typography.explain(name).orElseGet(configuration::describeInterfaces),
                NearestName.to(name, known)
                        .map(NearestName::suggestion)
                        .orElse("Use a VISA name such as GPIB0::22::INSTR, an alias or a template's name. A scan lists"
                                + " the VISA names, and gpibctl templates lists the templates.")));
    }
}
