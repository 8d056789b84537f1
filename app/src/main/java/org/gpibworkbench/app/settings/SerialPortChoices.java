package org.gpibworkbench.app.settings;

import java.util.List;
import org.gpibworkbench.bridge.config.Fields;

/** Fills the picker of a serial port. */
public final class SerialPortChoices {
    private SerialPortChoices() {}

    /** Lists the ports, without opening any, if one of these fields takes a port. */
    public static void offerTo(List<FieldViewModel> rows, ConfigurationViewModel configuration) {
        rows.stream()
                .filter(row -> row.field().equals(Fields.SERIAL))
                .forEach(row -> configuration
                        .jobs()
                        .start(
                                "Listing serial ports",
                                job -> configuration.workbench().serialPorts(),
                                row::suggest,
                                problem -> {}));
    }
}
