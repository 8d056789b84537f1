package org.gpibworkbench.bridge.gpib;

import java.util.Comparator;
import java.util.Optional;
import java.util.OptionalInt;

/**
 * The address of a device on one bus.
 *
 * @param primary the primary address, 0 to 30
 * @param secondary the secondary address, 0 to 30 as in VISA names; secondary address 0 is not the same as none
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

    /** Creates an address, and throws {@link IllegalArgumentException} if a number is out of range. */
    public Address {
        if (!inRange(primary) || !inRange(secondary.orElse(0))) {
            throw new IllegalArgumentException("Not a GPIB address: " + primary + ", " + secondary);
        }
    }

    /** Returns an address that has no secondary address. */
    public static Address of(int primary) {
        return new Address(primary, OptionalInt.empty());
    }

    /** Returns an address that has a secondary address, from 0 to 30. */
    public static Address of(int primary, int secondary) {
        return new Address(primary, OptionalInt.of(secondary));
    }

    /** Returns the address for an NI-488.2 {@code pad} and {@code sad}, which must be {@linkplain #isValid valid}. */
    public static Address ofPadSad(int pad, int sad) {
        return sad == NO_SAD ? of(pad) : of(pad, sad - BusCommand.SECONDARY);
    }

    /** Decodes a {@linkplain #packed packed} address. The result is empty if the number is not a valid address. */
    public static Optional<Address> unpack(int packed) {
        int pad = packed & 0xFF;
        int sad = packed >> 8;
        return isValid(pad, sad) ? Optional.of(ofPadSad(pad, sad)) : Optional.empty();
    }

    /** Returns whether NI-488.2 accepts this pair: {@code pad} 0 to 30, and {@code sad} 0 or 96 to 126. */
    public static boolean isValid(int pad, int sad) {
        return inRange(pad) && (sad == NO_SAD || inRange(sad - BusCommand.SECONDARY));
    }

    /** Returns whether a number is 0 to 30. */
    public static boolean inRange(int number) {
        return number >= 0 && number <= MAX;
    }

    /** Returns the secondary address as NI-488.2 counts it: 96 to 126, or 0 for none. */
    public int sad() {
        return secondary.isPresent() ? BusCommand.SECONDARY + secondary.getAsInt() : NO_SAD;
    }

    /**
     * Returns the 16-bit form that multi-device calls take, with the primary address in the low byte and the
     * {@link #sad} in the high byte.
     */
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
