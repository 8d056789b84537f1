package org.gpibworkbench.bridge.backend.discovery;

import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.InterfaceType;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** An adapter that has been found, with all that is needed to add it as an interface. */
public interface FoundAdapter {
    InterfaceType type();

    /** Names the adapter in a list, in a way that tells it apart from others of the same model. */
    String label();

    /** The connection settings of an interface that reaches this adapter. */
    Settings settings();

    default InterfaceConfig asInterface(InterfaceName name) {
        InterfaceConfig defaults = InterfaceConfig.of(name, type());
        return defaults.withSettings(settings().over(defaults.settings()));
    }
}
