package org.gpibworkbench.bridge.backend.simulator;

import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * A sequence of data bytes from a talker.
 *
 * @param eoi whether EOI was asserted with the last byte
 */
public record DataChunk(Bytes data, boolean eoi) {
    /** The empty chunk, which a talker returns when it has no data to send. */
    public static final DataChunk SILENCE = new DataChunk(Bytes.EMPTY, false);
}
