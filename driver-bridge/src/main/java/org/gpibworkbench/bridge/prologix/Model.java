package org.gpibworkbench.bridge.prologix;

import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * What an adapter turned out to be.
 *
 * @param version its own words for its model and firmware
 * @param savesEveryChange whether it is a Prologix too old to be told to spare its EEPROM
 */
record Model(Family family, String version, boolean savesEveryChange) {
    String description() {
        String name = "the " + Bytes.latin1(version);
        if (savesEveryChange) {
            return name + " (update its firmware: this one wears its memory out by saving every change)";
        }
        return family == Family.AR488 && !version.contains("AR488") ? name + " (an AR488)" : name;
    }
}
