package org.gpibworkbench.bridge.config;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * How one kind of value is parsed, written and displayed.
 *
 * @param formatter gives the form for a file and the command line, which is empty for a value that is not set
 * @param labeller gives the form for the window; the parser accepts both forms
 * @param choices all the values, or for {@link Field.Input#SUGGESTED} the common ones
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

    /** Returns a format that also accepts blank text, which it parses as an empty value. */
    public ValueFormat<Optional<T>> optional() {
        return new ValueFormat<>(
                text -> text.isBlank() ? Optional.empty() : Optional.of(parser.parse(text)),
                value -> value.map(formatter).orElse(""),
                value -> value.map(labeller).orElse(""),
                input,
                List.of());
    }

    public interface Parser<T> {
        /** Parses a value. If it throws, only the remedy of the exception is shown to the user. */
        T parse(String text) throws GpibException;
    }
}
