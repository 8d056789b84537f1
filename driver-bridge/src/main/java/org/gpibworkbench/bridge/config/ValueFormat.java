package org.gpibworkbench.bridge.config;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * How one kind of value is typed and shown.
 *
 * @param formatter its form in a file and on the command line, which is empty for a value that is left out
 * @param labeller its form in the window; the parser reads both
 * @param choices every value, or for {@link Input#SUGGESTED} the usual ones
 */
public record ValueFormat<T>(
        Parser<T> parser,
        Function<T, String> formatter,
        Function<T, String> labeller,
        Field.Input input,
        List<T> choices) {
    public static <T> ValueFormat<T> typed(Parser<T> parser, Function<T, String> formatter) {
        return new ValueFormat<>(parser, formatter, formatter, Field.Input.TEXT, List.of());
    }

    public ValueFormat<T> labelled(Function<T, String> label) {
        return new ValueFormat<>(parser, formatter, label, input, choices);
    }

    public ValueFormat<T> entered(Field.Input how, List<T> offered) {
        return new ValueFormat<>(parser, formatter, labeller, how, offered);
    }

    public ValueFormat<T> chosenFrom(Stream<T> all) {
        return entered(Field.Input.CHOICE, all.toList());
    }

    /** The same, or nothing if nothing is typed. */
    public ValueFormat<Optional<T>> optional() {
        return new ValueFormat<>(
                text -> text.isBlank() ? Optional.empty() : Optional.of(parser.parse(text)),
                value -> value.map(formatter).orElse(""),
                value -> value.map(labeller).orElse(""),
                input,
                List.of());
    }

    public interface Parser<T> {
        /** Only the remedy of what it throws is shown. */
        T parse(String text) throws GpibException;
    }
}
