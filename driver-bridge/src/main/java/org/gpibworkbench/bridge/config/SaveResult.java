package org.gpibworkbench.bridge.config;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * One save, with all that it takes to undo it.
 *
 * @param original the file as it was
 * @param text what the file holds now
 */
public record SaveResult(Configuration before, Configuration after, TextFile original, String text) {
    /** Takes back the entries that this save changed, unless one has been changed again. */
    Configuration revert(Configuration current) throws GpibException {
        List<ConfigDifference> mine = ConfigDifference.between(before, after);
        Set<String> since = ConfigDifference.between(after, current).stream()
                .map(other -> other.entry().id())
                .collect(Collectors.toSet());
        for (ConfigDifference difference : mine) {
            if (since.contains(difference.entry().id())) {
                throw GpibException.badInput(
                        "That cannot be undone, because " + difference.entry().title() + " has changed since.",
                        "Make the change by hand.");
            }
        }
        return current.withoutAll(mine.stream()
                        .filter(difference -> difference.before().isEmpty())
                        .map(ConfigDifference::entry)
                        .toList())
                .withAll(mine.stream()
                        .flatMap(difference -> difference.before().stream())
                        .toList());
    }
}
