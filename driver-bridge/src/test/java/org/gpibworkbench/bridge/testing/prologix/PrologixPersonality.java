package org.gpibworkbench.bridge.testing.prologix;

/** The adapters that the emulator can be. */
public enum PrologixPersonality {
    GPIB_USB("Prologix GPIB-USB Controller version 6.107"),
    GPIB_ETHERNET("Prologix GPIB-ETHERNET Controller version 01.06.06.00"),
    /** It runs lines together when they arrive without a pause. */
    AR488_0_48("AR488 GPIB controller, ver. 0.48.28, 01/07/2020"),
    /** It ignores a poll that names an address, and sends a zero byte when a read times out. */
    AR488_0_49("AR488 GPIB controller, ver. 0.49.14, 02/03/2021"),
    /** No listener sees its EOI, and with EOI off it leaves CR, LF and ESC out of the data. */
    AR488_0_51("AR488 GPIB controller, ver. 0.51.18, 26/02/2023"),
    /** It still leaves those bytes out. Whether listeners see its EOI is not known, so they do not here. */
    AR488_0_51_27("AR488 GPIB controller, ver. 0.51.27"),
    /** It writes correctly, but still has no listener test, no flags and no secondary addresses. */
    AR488_0_51_29("AR488 GPIB controller, ver. 0.51.29, 18/03/2024"),
    /** Its listener test leaves the last address listening, and the next data goes there. Later versions do too. */
    AR488_0_53("AR488 GPIB controller, ver. 0.53.04, 13/04/2025"),
    /** An AR488 on Ethernet that holds its output back until an LF, and keeps its first client. */
    POE("AR488 GPIB controller, ver. 0.53.39, 29/01/2026"),
    /** It sends the EOI marker as decimal digits. */
    AR488_0_53_46("AR488 GPIB controller, ver. 0.53.46, 22/05/2026");

    private final String version;

    PrologixPersonality(String version) {
        this.version = version;
    }

    /** Whether this AR488 has older firmware than another. They are declared from oldest to newest. */
    public boolean isOlderThan(PrologixPersonality other) {
        return !isPrologix() && compareTo(other) < 0;
    }

    public String version() {
        return version;
    }

    public boolean isPrologix() {
        return this == GPIB_USB || this == GPIB_ETHERNET;
    }

    public boolean isOnNetwork() {
        return this == GPIB_ETHERNET || this == POE;
    }
}
