package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.GpibException;

/** A value that setters change and a getter reports. In a channel group there is one for each channel. */
final class DeviceProperty {
    private final PropertySpecs specs;
    private final Object initial;
    private final Map<String, Object> values = new HashMap<>();

    DeviceProperty(BenchNode item) throws GpibException {
        specs = item.read("specs", PropertySpecs::read).orElse(PropertySpecs.NONE);
        String written = item.read("default", BenchNode::text).orElse("");
        BenchNode where = item.find("default").orElse(item);
        initial = accept(written, where.location())
                .orElseThrow(() -> where.problem(
                        "The default of " + item.name() + ", \"" + written + "\", does not meet its specs.",
                        "Give a default of the right type, within min and max, and among the valid values."));
    }

    Object get(String channel) {
        return values.getOrDefault(channel, initial);
    }

    /** Returns the value as it would be stored, or empty if the property's specs reject it. */
    Optional<Object> accept(Object offered, SourceLocation location) throws GpibException {
        try {
            return specs.accept(offered);
        } catch (FormatException e) {
            throw e.at(location);
        }
    }

    void set(String channel, Object accepted) {
        values.put(channel, accepted);
    }
}
