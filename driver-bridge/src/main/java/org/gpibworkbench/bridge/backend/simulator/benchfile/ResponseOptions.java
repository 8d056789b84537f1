package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.time.Duration;
import java.util.Locale;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.support.Durations;

/**
 * The options for a response that GPIB Workbench adds to the format. Their keys start with {@code x-}, and pyvisa-sim
 * ignores them.
 *
 * @param status the value that the status byte takes once the delay has elapsed
 */
record ResponseOptions(Duration delay, boolean eoi, OptionalInt status) {
    static final ResponseOptions DEFAULT = new ResponseOptions(Duration.ZERO, true, OptionalInt.empty());

    private static final Duration MAX_DELAY = Duration.ofHours(1);

    /** Returns these options, overridden by any that a node sets. The status byte is not inherited. */
    ResponseOptions overriddenBy(BenchNode item) throws GpibException {
        return new ResponseOptions(
                item.read("x-delay", ResponseOptions::delay).orElse(delay),
                item.read("x-eoi", ResponseOptions::flag).orElse(eoi),
                item.read("x-status", ResponseOptions::statusByte).orElse(OptionalInt.empty()));
    }

    ResponseOptions withoutStatus() {
        return new ResponseOptions(delay, eoi, OptionalInt.empty());
    }

    private static Duration delay(BenchNode item) throws GpibException {
        return Durations.parse(item.text().equals("0") ? "0s" : item.text())
                .filter(time -> time.compareTo(MAX_DELAY) <= 0)
                .orElseThrow(() ->
                        item.problem("This is not a delay.", "Use a time with its unit, up to 3600s, such as 250ms."));
    }

    private static boolean flag(BenchNode item) throws GpibException {
        return switch (item.trimmed().toLowerCase(Locale.ROOT)) {
            case "true", "yes", "on" -> true;
            case "false", "no", "off" -> false;
            default -> throw item.problem(item.name() + " is neither on nor off.", "Use true or false.");
        };
    }

    private static OptionalInt statusByte(BenchNode item) throws GpibException {
        String text = item.trimmed().toLowerCase(Locale.ROOT);
        if (text.matches("0x\\p{XDigit}{1,2}")) {
            return OptionalInt.of(Integer.decode(text));
        } else if (text.matches("\\d{1,3}") && Integer.parseInt(text) <= 0xFF) {
            return OptionalInt.of(Integer.parseInt(text));
        }
        throw item.problem("This is not a status byte.", "Use 0 to 255, or 0x00 to 0xFF.");
    }
}
