package org.gpibworkbench.bridge.config;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * The result of one save, with everything that is needed to undo it.
 *
 * @param original the file as it was
 * @param text what the file holds now
 */
public record SaveResult(Configuration before, Configuration after, TextFile original, String text) {
    /** Reverts the entries that this save changed, or throws if one of them has been changed again. */
    Configuration revert(Configuration current) throws GpibException {
        List<ConfigDifference> changes = ConfigDifference.between(before, after);
        Set<String> changedSince = ConfigDifference.between(after, current).stream()
                .map(other -> other.entry().id())
                .collect(Collectors.toSet());
        for (ConfigDifference difference : changes) {
            if (changedSince.contains(difference.entry().id())) {
                throw GpibException.badInput(
                        "That cannot be undone, because " + difference.entry().title() + " has changed since.",
                        "Make the change by hand.");
            }
        }
        return current.withoutAll(changes.stream()
                        .filter(difference -> difference.before().isEmpty())
                        .map(ConfigDifference::entry)
                        .toList())
                .withAll(changes.stream()
                        .flatMap(difference -> difference.before().stream())
                        .toList());
    }
}
