package org.gpibworkbench.bridge.backend;

import java.util.List;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Settings;

/**
 * One row of the Add Interface wizard. A provider may have several, so that each asks only for the fields that it needs.
 *
 * @param summary a sentence below the title
 * @param fields the fields that the wizard's second page asks for
 * @param caution what to know before connecting for the first time, or an empty string
 */
public record InterfaceVariant(
        InterfaceProvider provider, String title, String summary, List<Field<?>> fields, String caution) {
    /** Returns a row that asks for all of the provider's connection fields. */
    public static InterfaceVariant of(InterfaceProvider provider, String title, String summary) {
        return new InterfaceVariant(
                provider, title, summary, provider.connectionFields(), provider.caution(Settings.NONE));
    }
}
