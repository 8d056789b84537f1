package org.gpibworkbench.bridge.backend.simulator.benchfile;

import org.gpibworkbench.bridge.gpib.GpibException;

/** What a dialogue, a getter, a register or a queue does when its command arrives. */
interface Responder {
    /** Returns the response for a channel. The channel is the empty string for a command outside any channel group. */
    CommandResponse respond(String channel) throws GpibException;
}
