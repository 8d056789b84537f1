package org.gpibworkbench.app.screen;

import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import org.gpibworkbench.bridge.format.picture.Picture;

/**
 * A picture that an instrument has sent.
 *
 * @param isWhole whether nothing suggests that part of it is missing or wrong
 */
record ReceivedPicture(Picture picture, LocalTime time, boolean isWhole) {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss");

    /** Returns the text that tells it from the other pictures in a list. */
    String label() {
        return CLOCK.format(time) + (isWhole ? "" : ", incomplete");
    }
}
