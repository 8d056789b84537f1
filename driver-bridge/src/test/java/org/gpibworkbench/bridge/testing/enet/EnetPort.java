package org.gpibworkbench.bridge.testing.enet;

/** The box's TCP ports. */
enum EnetPort {
    COMMAND(0),
    /** Stands for 44516, which follows the discovery port. */
    CONFIGURATION(1),
    CONTROL(3),
    UPKEEP(5),
    WAIT(15);

    final int offset;

    EnetPort(int offset) {
        this.offset = offset;
    }
}
