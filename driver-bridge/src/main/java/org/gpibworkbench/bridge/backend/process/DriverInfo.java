package org.gpibworkbench.bridge.backend.process;

import java.util.Map;

/**
 * What a child process reports about the driver that it has loaded.
 *
 * @param description the driver or the adapter, in words
 * @param details anything else that the provider wants to know in the parent process
 * @param cancellable whether a call ends when it is cancelled. If not, cancelling it kills the child.
 */
public record DriverInfo(String description, Map<String, String> details, boolean cancellable) {
    public DriverInfo {
        details = Map.copyOf(details);
    }
}
