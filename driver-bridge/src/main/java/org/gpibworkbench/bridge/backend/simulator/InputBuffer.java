package org.gpibworkbench.bridge.backend.simulator;

import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Assembles the bytes that a device receives into messages, each terminated by LF or EOI. */
public final class InputBuffer {
    private static final int CAPACITY = 4096;

    private final StringBuilder text = new StringBuilder();
    private final Consumer<String> onMessage;
    private final Runnable onOverrun;
    private boolean overrun;

    /**
     * Creates an empty buffer.
     *
     * @param onMessage receives each message that is not blank, with surrounding white space removed
     * @param onOverrun runs instead of {@code onMessage} when a message is too long for the buffer
     */
    public InputBuffer(Consumer<String> onMessage, Runnable onOverrun) {
        this.onMessage = onMessage;
        this.onOverrun = onOverrun;
    }

    public void add(Bytes data, boolean eoi) {
        for (int i = 0; i < data.length(); i++) {
            int value = data.at(i);
            if (value == '\n') {
                endMessage();
            } else if (text.length() < CAPACITY) {
                // IEEE 488.2 counts every control character but LF as white space.
                text.append((char) Math.max(value, ' '));
            } else {
                overrun = true;
            }
        }
        if (eoi) {
            endMessage();
        }
    }

    public void clear() {
        text.setLength(0);
        overrun = false;
    }

    private void endMessage() {
        String message = text.toString().strip();
        if (overrun) {
            onOverrun.run();
        } else if (!message.isEmpty()) {
            onMessage.accept(message);
        }
        clear();
    }
}
