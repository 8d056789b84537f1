package org.gpibworkbench.app.screen;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import org.gpibworkbench.bridge.format.picture.Picture;

/**
 * A picture that an instrument has sent.
 *
 * @param source the name of the instrument, or of the interface that waited for the picture
 * @param isWhole whether nothing suggests that part of it is missing or wrong
 */
record ReceivedPicture(Picture picture, String source, LocalDateTime time, boolean isWhole) {
    private static final DateTimeFormatter CLOCK = DateTimeFormatter.ofPattern("HH:mm:ss");
    private static final DateTimeFormatter IN_FILE_NAME = DateTimeFormatter.ofPattern("-yyyyMMdd-HHmmss");

    static ReceivedPicture now(Picture picture, String source, boolean isWhole) {
        return new ReceivedPicture(picture, source, LocalDateTime.now(ZoneId.systemDefault()), isWhole);
    }

    /** Returns the text that distinguishes it from the other pictures in a list. */
    String label() {
        return CLOCK.format(time) + (isWhole ? "" : ", incomplete");
    }

    /** Returns a name for its files, without an extension. */
    String fileName() {
        return source.replace("::INSTR", "").replace("::", "-")
                + IN_FILE_NAME.format(time)
                + (isWhole ? "" : "-incomplete");
    }
}
