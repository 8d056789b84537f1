package org.gpibworkbench.bridge.config;

import java.util.List;

/** An interface, an instrument or a device template in the configuration, with its settings. */
public sealed interface ConfigEntry permits InterfaceConfig, InstrumentConfig, DeviceTemplate {
    /** Returns the entry's name as it appears in the configuration file. */
    String title();

    /** Returns the fields that the entry can have, in order. */
    List<Field<?>> fields();

    Settings settings();

    default <T> T get(Field<T> field) {
        return settings().get(field);
    }

    /** Returns the normalised name, which identifies the entry however the name is capitalised. */
    default String id() {
        return NameRules.fold(title());
    }
}
