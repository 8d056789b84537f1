package org.gpibworkbench.bridge.core.trace;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/** Formats a call's arguments in a notation that is valid both in C and in Interactive Control. */
final class ArgumentLiterals {
    private ArgumentLiterals() {}

    /** Formats a numeric argument, using its C constant name if it has one. */
    static String number(Call call, CArgument slot) {
        int value = call.argument(slot.index());
        Optional<String> name = switch (slot.kind()) {
            case MASK -> Optional.of(hex(value, 4));
            case ADDRESS -> Optional.of(address(value));
            case OPTION ->
                Option.of(value).map(option -> (call.function() == Function.IBASK ? "Iba" : "Ibc") + option.mnemonic());
            case END_MODE -> EndMode.of(value).map(EndMode::mnemonic);
            case TERMINATION -> Optional.of(value == Call.STOP_END ? "STOPend" : hex(value, 2));
            default -> optionSetBy(call, slot.index()).map(option -> setting(option, value));
        };
        return name.orElseGet(() -> Integer.toString(value));
    }

    static String setting(Option option, int value) {
        Optional<String> name = switch (option) {
            case TMO, SPOLL_TIME ->
                Timeout.ofCode(value).map(timeout -> timeout == Timeout.NONE ? "TNONE" : "T" + timeout.word());
            case EOS, EOS_BYTE, RSV, PPC -> Optional.of(value == 0 ? "0" : hex(value, 2));
            default -> Optional.empty();
        };
        return name.orElseGet(() -> Integer.toString(value));
    }

    static String address(int packed) {
        return packed == Address.NOADDR
                ? "NOADDR"
                : Address.inRange(packed) ? Integer.toString(packed) : hex(packed, 4);
    }

    /** Formats a number in hex with at least the given number of digits. A negative number stays decimal. */
    static String hex(int value, int digits) {
        String hex = Integer.toHexString(value).toUpperCase(Locale.ROOT);
        return value < 0 ? Integer.toString(value) : "0x" + "0".repeat(Math.max(0, digits - hex.length())) + hex;
    }

    /** Escapes bytes for use inside a double-quoted string. */
    static String escaped(Bytes bytes) {
        return Escapes.format(bytes).replace("\"", "\\\"");
    }

    /** Replaces control characters, so that another program's text cannot end a line or control a terminal. */
    static String printable(String text) {
        return text.chars().anyMatch(Character::isISOControl) ? text.replaceAll("\\p{Cc}", "?") : text;
    }

    private static Optional<Option> optionSetBy(Call call, int index) {
        return switch (call.function()) {
            case IBCONFIG -> Option.of(call.argument(0));
            case IBDEV ->
                Optional.of(List.of(Option.PAD, Option.SAD, Option.TMO, Option.EOT, Option.EOS)
                        .get(index));
            default -> call.function().shorthandFor();
        };
    }
}
