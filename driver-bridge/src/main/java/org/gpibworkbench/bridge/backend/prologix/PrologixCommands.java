package org.gpibworkbench.bridge.backend.prologix;

import java.io.ByteArrayOutputStream;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Encodes the command lines and data lines that are sent to an adapter. */
final class PrologixCommands {
    private static final int ESC = 0x1B;

    private PrologixCommands() {}

    static Bytes commands(String... commands) {
        return Bytes.latin1(String.join("\n", commands) + "\n");
    }

    /**
     * Returns a line that reaches the instrument as exactly these bytes, provided that {@code ++eos} appends nothing.
     */
    static Bytes data(Bytes data) {
        var line = new ByteArrayOutputStream();
        for (int i = 0; i < data.length(); i++) {
            int value = data.at(i);
            if (value == '\r' || value == '\n' || value == ESC || value == '+') {
                line.write(ESC);
            }
            line.write(value);
        }
        line.write('\n');
        return Bytes.wrap(line.toByteArray());
    }
}
