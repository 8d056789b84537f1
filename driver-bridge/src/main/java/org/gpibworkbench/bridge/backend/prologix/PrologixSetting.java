package org.gpibworkbench.bridge.backend.prologix;

import java.util.Locale;

/** The numbers in an adapter that this back end depends on. Each starts at whatever was last saved or left. */
enum PrologixSetting {
    /** Other than 0, the adapter reads after a write, whether or not an answer is due. */
    AUTO,
    /** What is appended to each line of data: 3 for nothing. */
    EOS,
    /** Whether a line of data ends with EOI. On an AR488, 1 also makes every read ignore its terminator. */
    EOI,
    /** Whether the adapter marks EOI in a reply, with an extra byte. */
    EOT_ENABLE,
    /** That byte. */
    EOT_CHAR,
    /** On an AR488 alone: the terminator that ends a read which is not waiting for EOI. */
    EOR,
    /** The longest gap between two bytes of a read or a poll, and on an AR488 of a write. */
    READ_TMO_MS;

    String query() {
        return "++" + name().toLowerCase(Locale.ROOT);
    }

    String command(int value) {
        return query() + " " + value;
    }
}
