package org.gpibworkbench.bridge.testing.prologix;

/** The adapters that the emulator can be. */
public enum Personality {
    GPIB_USB("Prologix GPIB-USB Controller version 6.107"),
    GPIB_ETHERNET("Prologix GPIB-ETHERNET Controller version 01.06.06.00"),
    /** It has no listener test, no flags and no secondary addresses. */
    AR488_0_51("AR488 GPIB controller, ver. 0.51.18, 26/02/2023"),
    AR488_0_53("AR488 GPIB controller, ver. 0.53.04, 13/04/2025"),
    /** An AR488 on Ethernet that holds its output back until an LF, and keeps its first client. */
    POE("AR488 GPIB controller, ver. 0.53.39, 29/01/2026");

    private final String version;

    Personality(String version) {
        this.version = version;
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
