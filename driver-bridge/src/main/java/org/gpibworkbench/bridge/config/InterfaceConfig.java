package org.gpibworkbench.bridge.config;

import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * The settings of one interface.
 *
 * @param autoIdentify whether a scan goes on to send {@code *IDN?} to the instruments that it finds
 */
public record InterfaceConfig(InterfaceName name, Connection connection, boolean autoIdentify) {
    /** The default settings. Only simulated instruments are identified unasked, since that cannot harm them. */
    public static InterfaceConfig of(InterfaceName name, Connection connection) {
        return new InterfaceConfig(name, connection, connection instanceof Connection.Simulator);
    }

    public InterfaceConfig withAutoIdentify(boolean autoIdentify) {
        return new InterfaceConfig(name, connection, autoIdentify);
    }

    public boolean isSimulated() {
        return connection instanceof Connection.Simulator;
    }
}
