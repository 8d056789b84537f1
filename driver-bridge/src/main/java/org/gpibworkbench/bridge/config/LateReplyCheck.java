package org.gpibworkbench.bridge.config;

import java.util.Locale;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Whether a query that follows an unanswered one is preceded by a read, which removes a late reply. */
public enum LateReplyCheck {
    /** Checks unless the instrument is known to follow IEEE 488.2, and so discards an unread reply by itself. */
    AUTO("Automatic"),
    ON("On"),
    OFF("Off");

    private final String title;

    LateReplyCheck(String title) {
        this.title = title;
    }

    /** Parses a keyword or a title, ignoring case. Any other spelling of on and off is accepted too. */
    static LateReplyCheck parse(String text) throws GpibException {
        if (text.strip().matches("(?i)auto(matic)?")) {
            return AUTO;
        }
        try {
            return ValueFormats.FLAG.parser().parse(text) ? ON : OFF;
        } catch (GpibException e) {
            throw GpibException.badInput("This value is not known.", "Use auto, on or off.");
        }
    }

    /** Returns the keyword that is used in the file and on the command line. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String toString() {
        return title;
    }
}
