package org.gpibworkbench.bridge.backend.simulator.benchfile;

import org.gpibworkbench.bridge.gpib.GpibException;

/** What a dialogue, a getter, a register or a queue does when its command arrives. */
interface Responder {
    /** The channel is empty for the device's own commands. */
    CommandResponse respond(String channel) throws GpibException;
}
