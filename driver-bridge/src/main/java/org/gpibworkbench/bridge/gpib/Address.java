package org.gpibworkbench.bridge.gpib;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * A place on one bus.
 *
 * @param primary 0 to 30
 * @param secondary 0 to 30, as VISA counts; secondary 0 is not the same as none
 */
public record Address(int primary, OptionalInt secondary) implements Comparable<Address> {
    /** The highest primary or secondary address. 31 is taken by the Unlisten and Untalk commands. */
    public static final int MAX = 30;

    /** The NI-488.2 {@code sad} that means no secondary address. */
    public static final int NO_SAD = 0;

    /** The {@code sad} that makes {@code ibln} try every secondary address at once. */
    public static final int ALL_SAD = -1;

    /** The packed address that means none, and that ends an address list in C. */
    public static final int NOADDR = 0xFFFF;

    private static final Comparator<Address> ORDER =
            Comparator.comparingInt(Address::primary).thenComparingInt(Address::sad);

    /** Throws {@link IllegalArgumentException} for a number that is out of range. */
    public Address {
        if (!inRange(primary) || !inRange(secondary.orElse(0))) {
            throw new IllegalArgumentException("Not a GPIB address: " + primary + ", " + secondary);
        }
    }

    /** An address with no secondary. */
    public static Address of(int primary) {
        return new Address(primary, OptionalInt.empty());
    }

    /** An address with a secondary, counted 0 to 30. */
    public static Address of(int primary, int secondary) {
        return new Address(primary, OptionalInt.of(secondary));
    }

    /** The address that an NI-488.2 call means, which must be {@linkplain #isValid valid}. */
    public static Address ofPadSad(int pad, int sad) {
        return sad == NO_SAD ? of(pad) : of(pad, sad - BusCommand.SECONDARY);
    }

    /** The address whose {@linkplain #packed packed} form this is, if there is one. */
    public static Optional<Address> unpack(int packed) {
        int pad = packed & 0xFF;
        int sad = packed >> 8;
        return isValid(pad, sad) ? Optional.of(ofPadSad(pad, sad)) : Optional.empty();
    }

    /** Whether NI-488.2 accepts this pair: {@code pad} 0 to 30, and {@code sad} 0 or 96 to 126. */
    public static boolean isValid(int pad, int sad) {
        return inRange(pad) && (sad == NO_SAD || inRange(sad - BusCommand.SECONDARY));
    }

    /** Whether a number is 0 to 30. */
    public static boolean inRange(int number) {
        return number >= 0 && number <= MAX;
    }

    /** The secondary address as NI-488.2 counts it: 96 to 126, or 0 for none. */
    public int sad() {
        return secondary.isPresent() ? BusCommand.SECONDARY + secondary.getAsInt() : NO_SAD;
    }

    /** The 16-bit form that multi-device calls take. */
    public int packed() {
        return primary | sad() << 8;
    }

    @Override
    public int compareTo(Address other) {
        return ORDER.compare(this, other);
    }

    @Override
    public String toString() {
        return secondary.isPresent() ? primary + ":" + secondary.getAsInt() : Integer.toString(primary);
    }
}
