package org.gpibworkbench.bridge.backend;

import java.util.Map;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * Lists the values that the wizard and the settings editor offer for a field. The user may still type any other.
 *
 * @param activity what the status bar says meanwhile, such as "Listing serial ports"
 */
public record FieldSuggestions(Field<?> field, String activity, Source source) {
    /** Runs on a background thread. It may block, but must not open an adapter. */
    public interface Source {
        /** Returns each value with a few words about it, in the order in which to offer them. */
        Map<String, String> list(Cancellation cancellation) throws GpibException;
    }
}
