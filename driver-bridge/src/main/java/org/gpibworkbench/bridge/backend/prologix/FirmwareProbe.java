package org.gpibworkbench.bridge.backend.prologix;

import java.util.Optional;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * Tells the families apart with queries alone, since a setting would wear a Prologix's EEPROM and the cure for that
 * would wear an AR488's. The version text proves nothing, but only an AR488 knows {@code ++eor}. Asking for the
 * version on either side of it makes a pattern that stale output does not have.
 */
final class FirmwareProbe {
    /**
     * The first LF ends any half-typed line, which would otherwise take the queries to an instrument as data. The
     * second does so if an ESC was pending.
     */
    static final Bytes OPENING = PrologixCommands.commands("", "", "++ver");

    /** This waits for an answer to the opening, because the oldest AR488s can only take one command at a time. */
    static final Bytes FOLLOW_UP = PrologixCommands.commands("++eor", "++ver");

    /** A version text has one. Readings, which may well repeat, mostly do not. */
    private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w{2}");

    private PrologixResponse first = new PrologixResponse("");
    private PrologixResponse second = new PrologixResponse("");

    /** Takes the next line, and gives the family if that completes the pattern. */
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
