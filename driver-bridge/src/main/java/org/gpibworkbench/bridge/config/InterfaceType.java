package org.gpibworkbench.bridge.config;

import java.util.List;
import java.util.Map;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * What the configuration needs to know about one kind of interface: its name, its keys and their rules. Each kind
 * implements {@code backend.InterfaceProvider}, which extends this. Instances are constants, compared by identity.
 */
public interface InterfaceType {
    /** The lower-case name of this type in the configuration file and after {@code --type}, such as {@code vxi11}. */
    String id();

    /** The name of this type in the window and in messages. */
    String title();

    /**
     * The fields that this type has besides those that every interface has. Those in the group
     * {@link Field.Group#CONNECTION} say where the adapter is, and changing one of them reopens the interface.
     */
    List<Field<?>> fields();

    /** Says where an adapter with these settings is, in a few words. */
    String location(Settings settings);

    /** The values that an interface of this name starts with, where they differ from the fields' own defaults. */
    default Settings defaults(InterfaceName name) {
        return Settings.NONE;
    }

    /** Throws if the settings are inconsistent or a required one is missing. It must not touch files or hardware. */
    default void validate(InterfaceConfig config) throws GpibException {}

    /** The common fields that no adapter of this type can honour, each with the reason. */
    default Map<Field<?>, String> unsupportedFields() {
        return Map.of();
    }

    /** Whether its instruments are simulated, and so must be marked wherever they or their data are shown. */
    default boolean isSimulated() {
        return false;
    }

    /** Whether it is a board of an NI-488.2 or linux-gpib driver, which {@link Fields#BOARD} numbers. */
    default boolean isDriverBoard() {
        return false;
    }

    /** The fields that say where an adapter of this type is. */
    default List<Field<?>> connectionFields() {
        return fields().stream()
                .filter(field -> field.group() == Field.Group.CONNECTION)
                .toList();
    }
}
