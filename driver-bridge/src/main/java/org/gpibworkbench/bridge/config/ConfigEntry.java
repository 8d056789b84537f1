package org.gpibworkbench.bridge.config;

import java.util.List;

/** Something in the configuration that has settings. */
public sealed interface ConfigEntry permits InterfaceConfig, InstrumentConfig, DeviceTemplate {
    /** The name that it is filed under. */
    String title();

    /** The fields that are filed under that name, in order. */
    List<Field<?>> fields();

    Settings settings();

    default <T> T get(Field<T> field) {
        return settings().get(field);
    }

    /** What stays the same while it keeps its name. */
    default String id() {
        return NameRules.fold(title());
    }
}
