package org.gpibworkbench.bridge.backend.prologix;

import java.util.Optional;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * Identifies the firmware family with queries alone. Changing a setting would wear a Prologix's EEPROM, and the command
 * that prevents this ({@code ++savecfg 0}) would wear an AR488's.
 *
 * <p>The version text is not reliable, but only an AR488 knows {@code ++eor}. The probe asks for the version before and
 * after that query, which produces a pattern that stale output does not have.
 */
final class FirmwareProbe {
    /**
     * The first part of the probe. The first LF ends any incomplete line, which would otherwise carry the queries to an
     * instrument as data. The second LF does so if an ESC was pending.
     */
    static final Bytes OPENING = PrologixCommands.commands("", "", "++ver");

    /**
     * The second part of the probe. It is sent only after a response to {@link #OPENING}, because the oldest AR488s
     * accept only one command at a time.
     */
    static final Bytes FOLLOW_UP = PrologixCommands.commands("++eor", "++ver");

    /** Matches a word. A version text contains one, whereas readings, which may also repeat, mostly do not. */
    private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w{2}");

    private PrologixResponse first = new PrologixResponse("");
    private PrologixResponse second = new PrologixResponse("");

    /** Accepts the next line, and returns the family if that line completes the pattern. */
    Optional<FirmwareFamily> accept(PrologixResponse third) {
        String version = third.text();
        // Stale output with no line ending runs into the first version.
        boolean framed = first.text().endsWith(version) && WORD.matcher(version).find();
        PrologixResponse eor = second;
        first = second;
        second = third;
        if (framed && eor.text().matches("(.*: *)?[0-7]")) {
            return Optional.of(FirmwareFamily.AR488);
        }
        return framed && eor.isRefusal() && version.contains("Prologix")
                ? Optional.of(FirmwareFamily.PROLOGIX)
                : Optional.empty();
    }
}
