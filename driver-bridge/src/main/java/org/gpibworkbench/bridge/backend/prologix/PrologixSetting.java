package org.gpibworkbench.bridge.backend.prologix;

import java.util.Locale;

/** The adapter settings that this back end depends on. Each starts with the value that was last saved or set. */
enum PrologixSetting {
    /** Unless this is 0, the adapter reads after each write, whether or not a reply is due. */
    AUTO,
    /** What is appended to each line of data: 3 for nothing. */
    EOS,
    /** Whether a line of data ends with EOI. On an AR488, 1 also makes every read ignore its terminator. */
    EOI,
    /** Whether the adapter marks EOI in a reply, with an extra byte. */
    EOT_ENABLE,
    /** The byte that marks EOI. */
    EOT_CHAR,
    /** The terminator that ends a read which is not waiting for EOI. Only an AR488 has this setting. */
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
