package org.gpibworkbench.bridge.backend.simulator;

import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;

/** The bus cable, which corrupts data that is sent faster than its length allows. */
final class SimulatedCable {
    private static final int FAST_TIMING = 3;
    private static final int SLOW_TIMING = 1;
    private static final int FAST_METRES = 15;
    private static final int NORMAL_METRES = 20;
    private static final int CORRUPTION_INTERVAL = 4;

    private int metres = 1;
    private int timing = 2;
    private int announcedMetres;
    private int lastCommand;

    void setLength(int metres) {
        this.metres = metres;
    }

    /** Sets the controller's T1 delay, as a value of {@link Option#TIMING}. */
    void setTiming(int timing) {
        this.timing = timing;
    }

    /** Watches the command bytes for the cable length that CFE and CFGn announce to HS488 devices. */
    void command(int value) {
        int command = value & 0x7F;
        if (command < BusCommand.SECONDARY) {
            lastCommand = command;
            announcedMetres = command == BusCommand.CFE ? 0 : announcedMetres;
        } else if (lastCommand == BusCommand.CFE) {
            announcedMetres = command - BusCommand.SECONDARY;
        }
    }

    /** Returns the data as it arrives. Data lines that have not settled still carry the previous byte. */
    Bytes carry(Bytes data) {
        boolean settles = metres <= (timing == FAST_TIMING ? FAST_METRES : NORMAL_METRES) || timing == SLOW_TIMING;
        if (settles && (announcedMetres == 0 || announcedMetres >= metres)) {
            return data;
        }
        byte[] corrupted = data.toArray();
        for (int i = 1; i < corrupted.length; i += CORRUPTION_INTERVAL) {
            corrupted[i] = corrupted[i - 1];
        }
        return Bytes.wrap(corrupted);
    }
}
