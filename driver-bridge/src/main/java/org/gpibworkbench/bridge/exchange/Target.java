package org.gpibworkbench.bridge.exchange;

import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.Entry;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.config.Template;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Resource;

/** An instrument, and how to talk to it. */
public record Target(Resource resource, MessageSettings settings) {
    /**
     * Reads a VISA name, an alias or a template's name. A template has its own timeout, EOI and EOS; the write
     * termination and the pause always belong to the instrument.
     */
    public static Target named(String name, Configuration configuration) throws GpibException {
        Entry entry = entry(name, configuration);
        if (entry instanceof Template template) {
            Settings own = configuration.instrument(template.resource()).settings();
            return new Target(
                    template.resource(), MessageSettings.of(template.settings().over(own.without(Fields.TIMEOUT))));
        }
        var instrument = (InstrumentConfig) entry;
        Resource resource = instrument.resource();
        return new Target(resource, MessageSettings.of(instrument.over(configuration.settingsOf(resource.bus()))));
    }

    /** The template or the instrument that a name stands for. */
    public static Entry entry(String name, Configuration configuration) throws GpibException {
        if (name.contains("::")) {
            return configuration.instrument(Resource.parse(name));
        }
        return configuration
                .named(name)
                .orElseThrow(() -> GpibException.badInput(
                        "\"" + name + "\" does not name an instrument.",
                        "Use a VISA name such as GPIB0::22::INSTR, an alias or a template's name. A scan lists the first, and"
                                + " gpibctl templates the last."));
    }
}
