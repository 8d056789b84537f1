package org.gpibworkbench.bridge.backend.simulator;

import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * A run of data bytes from a talker.
 *
 * @param eoi whether EOI went with the last of them
 */
public record DataChunk(Bytes data, boolean eoi) {
    /** What a talker with nothing to say sends. */
    public static final DataChunk SILENCE = new DataChunk(Bytes.EMPTY, false);
}
