package org.gpibworkbench.bridge.config.gpibconf;

import java.util.List;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.InterfaceType;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/**
 * A placeholder type for an interface that templates use but the configuration lacks. It is treated as the native board
 * with the same number.
 */
enum UnconfiguredBoard implements InterfaceType {
    TYPE;

    static InterfaceConfig named(InterfaceName name) {
        return InterfaceConfig.of(name, TYPE).with(Fields.BOARD, name.number());
    }

    @Override
    public String id() {
        return "unconfigured";
    }

    @Override
    public String title() {
        return "Unconfigured board";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Fields.BOARD);
    }

    @Override
    public String location(Settings settings) {
        return "Board " + settings.get(Fields.BOARD);
    }

    @Override
    public boolean isDriverBoard() {
        return true;
    }
}
