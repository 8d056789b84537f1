package org.gpibworkbench.bridge.config;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/**
 * The saved settings of the instrument at one address. An instrument that has an entry, even an empty one, stays
 * listed.
 */
public record InstrumentConfig(Resource resource, Settings settings) implements ConfigEntry {
    static final List<Field<?>> FIELDS = List.of(
            Fields.ALIAS,
            Fields.NOTE,
            Fields.TIMEOUT,
            Fields.PAUSE,
            Fields.IDENTIFY,
            Fields.WRITE_TERMINATION,
            Fields.READ_TERMINATION,
            Fields.READ_SILENCE,
            Fields.LATE_REPLY_CHECK,
            Fields.SCREEN_RECIPE);

    /**
     * Returns the instrument's settings, with the interface's values for those that it does not set. The instrument's
     * read termination is converted to the EOS fields.
     */
    public Settings over(Settings bus) {
        Settings both = settings.over(bus);
        if (!settings.has(Fields.READ_TERMINATION)) {
            return both;
        }
        return get(Fields.READ_TERMINATION)
                .map(end -> both.with(Fields.EOS_BYTE, end)
                        .with(Fields.EOS_READ, true)
                        .with(Fields.EOS_8BIT, true)
                        .with(Fields.EOS_WRITE, false))
                .orElse(both.with(Fields.EOS_READ, false));
    }

    /** Returns the identification query, or empty if the instrument must never be sent one. */
    public Optional<Bytes> identityQuery() throws GpibException {
        String query = get(Fields.IDENTIFY);
        return query.equals(ValueFormats.NEVER) ? Optional.empty() : Optional.of(Escapes.parse(query));
    }

    @Override
    public String title() {
        return resource.toString();
    }

    @Override
    public List<Field<?>> fields() {
        return FIELDS;
    }
}
