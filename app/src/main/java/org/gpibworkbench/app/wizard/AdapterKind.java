package org.gpibworkbench.app.wizard;

import java.util.List;
import org.gpibworkbench.bridge.config.AdapterLimits;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.InterfaceType;

/** The wizard's first question. It is finer than the type, so that each answer has only the fields that it needs. */
enum AdapterKind {
    NATIVE(
            InterfaceType.NATIVE,
            "Native driver",
            "A USB or PCI adapter, through NI-488.2, a look-alike or linux-gpib."),
    ENET100(InterfaceType.ENET100, "NI GPIB-ENET/100", "Over the network, with no NI software."),
    ENET1000(InterfaceType.ENET1000, "NI GPIB-ENET/1000", "Over the network, with no NI software."),
    PROLOGIX_NETWORK(InterfaceType.PROLOGIX, "Prologix GPIB-ETHERNET", "Or an AR488 on a network."),
    PROLOGIX_SERIAL(InterfaceType.PROLOGIX, "Prologix GPIB-USB or AR488", "On a serial port."),
    VXI11(InterfaceType.VXI11, "VXI-11 gateway", "An E5810, E2050, ICS 8065 or the like."),
    SIMULATOR(InterfaceType.SIMULATOR, "Simulator", "A demo bench, or your own instruments from a pyvisa-sim file.");

    private final InterfaceType type;
    private final String title;
    private final String summary;

    AdapterKind(InterfaceType type, String title, String summary) {
        this.type = type;
        this.title = title;
        this.summary = summary;
    }

    InterfaceType type() {
        return type;
    }

    String title() {
        return title;
    }

    String summary() {
        return summary;
    }

    List<Field<?>> fields() {
        return switch (this) {
            case PROLOGIX_NETWORK -> List.of(Fields.HOST, Fields.PORT);
            case PROLOGIX_SERIAL -> List.of(Fields.SERIAL, Fields.BAUD);
            default -> InterfaceConfig.connectionFields(type);
        };
    }

    /** What to know before connecting for the first time, or nothing. */
    String caution() {
        return this == PROLOGIX_SERIAL ? "" : AdapterLimits.caution(type);
    }
}
