package org.gpibworkbench.bridge.backend.prologix;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;

/**
 * The adapter's own response to a command, without the line ending. Most commands that succeed have an empty response.
 */
record PrologixResponse(String text) {
    private static final Pattern REFUSAL =
            Pattern.compile("Unrecognized command|Invalid parameter|Missing parameter|Unavailable");
    private static final Pattern NUMBER = Pattern.compile("\\d{1,5}");
    private static final Pattern NEGATIVE_BYTE = Pattern.compile("-\\d{1,3}");

    PrologixResponse {
        text = text.strip();
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    boolean isRefusal() {
        return REFUSAL.matcher(text).lookingAt();
    }

    OptionalInt number() {
        return NUMBER.matcher(text).matches() ? OptionalInt.of(Integer.parseInt(text)) : OptionalInt.empty();
    }

    /** Returns the value of a setting. Up to 0.53.39, an AR488 reports bytes from 128 up as negative numbers. */
    OptionalInt settingValue() {
        return NEGATIVE_BYTE.matcher(text).matches() ? OptionalInt.of(Integer.parseInt(text) & 0xFF) : number();
    }

    /** Whether an AR488's listener test found that no device accepts command bytes. */
    boolean isTransmitFailure() {
        return text.endsWith("Transmit failed!");
    }

    /** Returns the address in a response to {@code ++addr}. */
    Optional<Address> address() {
        List<Integer> numbers = numbers();
        if (numbers.isEmpty() || !Address.inRange(numbers.get(0))) {
            return Optional.empty();
        }
        boolean hasSecondary = numbers.size() > 1 && numbers.get(1) >= BusCommand.SECONDARY;
        return Optional.of(new Address(numbers.get(0), hasSecondary ? secondary(numbers.get(1)) : OptionalInt.empty()));
    }

    /**
     * Whether {@code ++addr} reported this address. The separator between the primary and secondary addresses varies.
     */
    boolean names(Address device) {
        List<Integer> numbers = numbers();
        if (numbers.isEmpty() || numbers.get(0) != device.primary()) {
            return false;
        }
        return device.secondary().isPresent()
                ? numbers.size() == 2 && secondary(numbers.get(1)).equals(device.secondary())
                : numbers.size() == 1 || !Address.inRange(numbers.get(1) - BusCommand.SECONDARY);
    }

    /** Returns the addresses in a list such as {@code 3,5:96,22}, or empty if the response is not such a list. */
    Optional<List<Address>> listeners() {
        var found = new ArrayList<Address>();
        for (String entry : isEmpty() ? new String[0] : text.split(",", -1)) {
            String[] parts = entry.split(":", -1);
            int primary = new PrologixResponse(parts[0]).number().orElse(-1);
            if (!Address.inRange(primary)) {
                return Optional.empty();
            } else if (parts.length == 1) {
                found.add(Address.of(primary));
            }
            for (int i = 1; i < parts.length; i++) {
                OptionalInt secondary =
                        secondary(new PrologixResponse(parts[i]).number().orElse(-1));
                if (secondary.isEmpty()) {
                    return Optional.empty();
                }
                found.add(new Address(primary, secondary));
            }
        }
        return Optional.of(found);
    }

    /** The AR488's source counts secondary addresses from 96, and its manual from 0. */
    private static OptionalInt secondary(int number) {
        int fromZero = number >= BusCommand.SECONDARY ? number - BusCommand.SECONDARY : number;
        return Address.inRange(fromZero) ? OptionalInt.of(fromZero) : OptionalInt.empty();
    }

    private List<Integer> numbers() {
        return NUMBER.matcher(text)
                .results()
                .map(number -> Integer.valueOf(number.group()))
                .toList();
    }
}
