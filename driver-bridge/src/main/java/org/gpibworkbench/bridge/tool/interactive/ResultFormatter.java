package org.gpibworkbench.bridge.tool.interactive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Output;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Timeout;

/** Lays out a call's result: status, error, count, then whatever else the call gives. */
final class ResultFormatter {
    private ResultFormatter() {}

    /** Formats the whole result except the bytes of a read, which {@link #data} returns. */
    static List<OutputLine> lines(Call call, Result result) {
        Function function = call.function();
        List<OutputLine> lines = new ArrayList<>();
        if (result.failed() || !function.opens()) {
            lines.add(new OutputLine(OutputLine.Kind.RESULT, result.status().toString()));
        }
        if (result.failed()) {
            String code = result.error().map(ErrorCode::name).orElse(String.valueOf(result.iberr()));
            lines.add(new OutputLine(OutputLine.Kind.ERROR, "error: " + code));
        }
        if (function.counts() || (reportsTransferEnd(function) && result.count() > 0)) {
            lines.add(new OutputLine(OutputLine.Kind.RESULT, "count: " + count(result)));
        }
        values(call, result).forEach(value -> lines.add(new OutputLine(OutputLine.Kind.RESULT, value)));
        return lines;
    }

    static Bytes data(Call call, Result result) {
        return call.function().output() == Output.DATA || reportsTransferEnd(call.function())
                ? result.data()
                : Bytes.EMPTY;
    }

    /**
     * Formats the count. After EDVR and EFSO it is labelled as an error code, so that it is not mistaken for a number
     * of bytes.
     */
    private static String count(Result result) {
        boolean isCode = result.failedWith(ErrorCode.EDVR) || result.failedWith(ErrorCode.EFSO);
        return result.count() + (isCode && result.count() != 0 ? " (the system's error code)" : "");
    }

    private static boolean reportsTransferEnd(Function function) {
        return function == Function.IBWAIT || function == Function.IBSTOP;
    }

    /**
     * Formats the call's output. After a failure, a partial list is still shown, but a single value is meaningless and
     * is omitted.
     */
    private static Stream<String> values(Call call, Result result) {
        int value = result.value();
        boolean valid = !result.failed() && !call.function().opens();
        return switch (call.function().output()) {
            case NONE, DATA -> Stream.empty();
            case PREVIOUS_VALUE -> when(valid && value >= 0, "previous value: " + value);
            case NUMBER -> when(valid, "value: " + value + annotation(call, value));
            case BYTE -> when(valid, "Poll: " + hexAndDecimal(value));
            case LINES -> valid ? Stream.of(BusLine.values()).map(line -> state(line, value)) : Stream.empty();
            case ADDRESS_LIST ->
                when(
                        !result.numbers().isEmpty(),
                        result.numbers().stream()
                                .map(ResultFormatter::address)
                                .collect(Collectors.joining(",", "addresses: ", "")));
            case NUMBER_LIST -> {
                List<Integer> numbers = result.numbers();
                yield IntStream.range(
                                0, Math.min(numbers.size(), call.addresses().size()))
                        .mapToObj(at ->
                                "address " + address(call.addresses().get(at)) + ": " + hexAndDecimal(numbers.get(at)));
            }
        };
    }

    /** Returns the name or the hex form of a setting's value, if that is clearer than the decimal number. */
    private static String annotation(Call call, int value) {
        Optional<Option> asked = call.function() == Function.IBASK ? Option.of(call.argument(0)) : Optional.empty();
        return asked.flatMap(option -> switch (option.range()) {
                    case TIMEOUT ->
                        Timeout.ofCode(value).filter(code -> value > 0).map(MnemonicTable::nameOf);
                    case EOS_WORD, BYTE, POLL_RESPONSE -> Optional.of("0x%02X".formatted(value));
                    default -> Optional.empty();
                })
                .map(meaning -> " (" + meaning + ")")
                .orElse("");
    }

    private static String state(BusLine line, int word) {
        return line + ": " + (line.isAssertedIn(word) ? "asserted" : line.isSensedIn(word) ? "released" : "unknown");
    }

    /** Formats an address as it would be typed. */
    private static String address(int packed) {
        return Address.inRange(packed) ? String.valueOf(packed) : "0x%04X".formatted(packed);
    }

    private static String hexAndDecimal(int value) {
        return "0x%02X".formatted(value & 0xFFFF) + " (" + value + ")";
    }

    private static Stream<String> when(boolean condition, String line) {
        return condition ? Stream.of(line) : Stream.empty();
    }
}
