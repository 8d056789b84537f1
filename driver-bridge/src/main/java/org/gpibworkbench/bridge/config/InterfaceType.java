package org.gpibworkbench.bridge.config;

import java.util.Locale;

/** The ways to reach a bus. */
public enum InterfaceType {
    NATIVE("Native driver"),
    ENET100("GPIB-ENET/100"),
    ENET1000("GPIB-ENET/1000"),
    PROLOGIX("Prologix or AR488"),
    VXI11("VXI-11 gateway"),
    SIMULATOR("Simulator");

    private final String title;

    InterfaceType(String title) {
        this.title = title;
    }

    /** Its name in the configuration and on the command line. */
    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether it is on a network or a serial port, which nothing touches until the user asks. */
    public boolean isRemote() {
        return this != NATIVE && this != SIMULATOR;
    }

    @Override
    public String toString() {
        return title;
    }
}
