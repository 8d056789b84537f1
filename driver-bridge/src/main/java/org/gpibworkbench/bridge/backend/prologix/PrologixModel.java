package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * An adapter's firmware, and the behaviour that follows from it. An AR488 whose version number cannot be read is
 * assumed to be a current one.
 *
 * @param version the adapter's own description of its model and firmware
 * @param release the version number of an AR488, with 0.53.04 as 5304
 * @param savesEveryChange whether it is an old Prologix that cannot be stopped from writing every change to its EEPROM
 */
record PrologixModel(FirmwareFamily family, String version, int release, boolean savesEveryChange) {
    /** Forks of the AR488 number their versions differently, and match none of the faults listed here. */
    private static final Pattern AR488_VERSION = Pattern.compile("AR488.* 0\\.([4-9]\\d)\\.(\\d\\d)\\b");

    private static final int UNKNOWN_RELEASE = Integer.MAX_VALUE;

    PrologixModel(FirmwareFamily family, String version, boolean savesEveryChange) {
        this(family, version, releaseIn(version), savesEveryChange);
    }

    /** Whether this is the version text of an AR488 that mangles lines which reach it without a pause between them. */
    static boolean garblesCommands(String version) {
        return releaseIn(version) < 4900;
    }

    String description() {
        String name = "the " + Bytes.latin1(version);
        if (savesEveryChange) {
            return name + " (update its firmware: this version wears out its EEPROM by saving every change)";
        }
        return isAr488() && !version.contains("AR488") ? name + " (an AR488)" : name;
    }

    boolean isAr488() {
        return family == FirmwareFamily.AR488;
    }

    /** Returns the longest {@code ++read_tmo_ms} that the adapter accepts. */
    Duration maxGap() {
        return Duration.ofSeconds(isAr488() ? 32 : 3);
    }

    /**
     * Returns the longest time that a read or a write can keep the adapter busy without transferring a byte. If no
     * device takes part in the handshake, an AR488 times out three times: in addressing, in the data and in
     * unaddressing.
     */
    Duration maxStall(Duration gap) {
        return isAr488() ? gap.multipliedBy(3) : gap;
    }

    /**
     * Returns whether the adapter buffers its output. The AR488's Power over Ethernet build holds back whatever follows
     * the last LF until it has another line.
     */
    boolean holdsOutput(PrologixTransport transport) {
        return isAr488() && transport == PrologixTransport.NETWORK;
    }

    /** Whether it has {@code ++fndl}. */
    boolean hasListenerTest() {
        return isAr488() && release >= 5300;
    }

    /** Whether input is known to wait behind a running read, and so cannot cut one short. */
    boolean finishesEveryRead() {
        return isAr488() && release >= 5300;
    }

    /**
     * Whether the EOI marker may arrive as decimal digits. It need not, because some owners fix that fault without
     * changing the version number.
     */
    boolean sendsMarkerAsDigits() {
        return isAr488() && release >= 5341;
    }

    /**
     * Whether {@code ++read n} stops at byte n. Version 0.53.04 treats n as an address, and 0.51 never finds the byte.
     */
    boolean readsToAnyByte() {
        return !isAr488() || (release >= 5339 && release != UNKNOWN_RELEASE);
    }

    /** Whether {@code ++spoll} takes an address. Older firmware ignores the command if it is given one. */
    boolean pollsByAddress() {
        return !isAr488() || release >= 5100;
    }

    /** Whether it sends a zero byte of its own when a read times out. */
    boolean padsTimeouts() {
        return isAr488() && release < 5100;
    }

    /** Whether it leaves CR, LF and ESC out of a write while {@code ++eoi} is 0. */
    boolean stripsControlBytes() {
        return isAr488() && release < 5129;
    }

    /** Whether it pulses EOI after the last byte of a write, where no listener sees it. */
    boolean sendsEoiTooLate() {
        return isAr488() && release <= 5118;
    }

    /** Returns a warning about what the firmware can corrupt in spite of the workarounds in this package. */
    Optional<Problem> warning() {
        if (!stripsControlBytes()) {
            return Optional.empty();
        }
        // It is not known which version between 0.51.18 and 0.51.29 corrected the timing of EOI.
        return Optional.of(new Problem(
                "AR488 firmware 0.%d.%02d %s not send EOI correctly."
                        .formatted(release / 100, release % 100, sendsEoiTooLate() ? "does" : "may"),
                "Old versions pulse EOI after the last byte instead of with it, so an instrument that waits for EOI never sees the"
                        + " end of a message."
                        + (padsTimeouts()
                                ? " This one can also add a stray byte to a reply that pauses or has no EOI."
                                : ""),
                "Update the firmware to 0.51.29 or later. Until then, end every message with a write termination."));
    }

    private static int releaseIn(String version) {
        Matcher number = AR488_VERSION.matcher(version);
        return number.find() ? Integer.parseInt(number.group(1) + number.group(2)) : UNKNOWN_RELEASE;
    }
}
