package org.gpibworkbench.bridge.testing.vxi11;

import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.EMPTY_POLL_GIVES_ZERO;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.ENDS_WRITES_WITH_CR_LF;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.IGNORES_TERM_CHAR;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.LATE_TIMEOUTS;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.LOSES_BYTE_AT_COUNT;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.NEWEST_LINK_ONLY;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.NO_DOCMD;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.NO_LISTENER_UNNOTICED;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.NO_SERIAL_POLL;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.ONE_LINK_A_CONNECTION;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.PADDING;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.READ_TIMEOUT_IS_END;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.SILENT_ABORT;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.SIX_PROCEDURES;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.SMALL_READS;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.STUCK_POLL_MODE;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.TRIMS_WRITES;
import static org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk.WRITE_LENGTH_MODULO_256;

import java.time.Duration;
import java.util.Set;

/** The kinds of server. Where nothing is published about a model, it behaves as {@link #STANDARD} does. */
public enum GatewayPersonality {
    /** A faultless gateway, whose {@code inst0} is the instrument at address 22. */
    STANDARD(0, 65_536, 64),
    E5810A(21, 16_384, 31),
    /** Its interface is called {@code hpib}. */
    E2050(21, 16_384, 31),
    ICS_8065(0, 1024, 15),
    /** The open-hardware PoE Ethernet GPIB Adapter, which itself answers as address 0. */
    POE(0, 1024, 4),
    /** A gateway built on python-vxi11-server, whose owner has registered addresses 5, 7 and 22 and no other name. */
    PYTHON_SERVER(0, 1024, 64),
    /** The Raspberry Pi bridge built on python-vxi11-server. It has {@code inst0} and addresses 1 to 29. */
    PI_BRIDGE(0, 1024, 64),
    /** A gateway that accepts every device name. A name without a valid address reaches address 22. */
    ANY_NAME_GATEWAY(0, 65_536, 64),
    /** No gateway, but the instrument at address 22 with a LAN port of its own. */
    INSTRUMENT(0, 65_536, 64),
    /** A LAN instrument that ignores the device name that a link asks for. */
    CARELESS_INSTRUMENT(0, 65_536, 64);

    final int ownAddress;
    final int maxRecvSize;
    final int mostLinks;

    GatewayPersonality(int ownAddress, int maxRecvSize, int mostLinks) {
        this.ownAddress = ownAddress;
        this.maxRecvSize = maxRecvSize;
        this.mostLinks = mostLinks;
    }

    Set<GatewayQuirk> quirks() {
        return switch (this) {
            case STANDARD, INSTRUMENT -> Set.of();
            case E5810A -> Set.of(LATE_TIMEOUTS, EMPTY_POLL_GIVES_ZERO, SILENT_ABORT, LOSES_BYTE_AT_COUNT);
            case E2050 -> Set.of(STUCK_POLL_MODE);
            case ICS_8065 -> Set.of(PADDING);
            case POE ->
                Set.of(
                        SIX_PROCEDURES,
                        ONE_LINK_A_CONNECTION,
                        SMALL_READS,
                        IGNORES_TERM_CHAR,
                        READ_TIMEOUT_IS_END,
                        TRIMS_WRITES,
                        ENDS_WRITES_WITH_CR_LF,
                        WRITE_LENGTH_MODULO_256,
                        NO_LISTENER_UNNOTICED);
            case PYTHON_SERVER -> Set.of(NEWEST_LINK_ONLY);
            case PI_BRIDGE -> Set.of(NEWEST_LINK_ONLY, NO_SERIAL_POLL);
            case ANY_NAME_GATEWAY, CARELESS_INSTRUMENT -> Set.of(NO_DOCMD);
        };
    }

    /** How long a connection may be idle; zero is for ever. */
    Duration idleLimit() {
        return Duration.ofSeconds(this == ICS_8065 ? 120 : 0);
    }
}
