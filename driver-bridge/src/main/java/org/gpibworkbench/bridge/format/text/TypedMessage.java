package org.gpibworkbench.bridge.format.text;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/**
 * A message for an instrument, as the user typed it.
 *
 * @param warnings the parts that the user probably did not intend; the bytes are sent regardless
 */
public record TypedMessage(Bytes bytes, List<Problem> warnings) {
    /**
     * Parses a typed message.
     *
     * @param literal whether a backslash is an ordinary character, and not the start of an {@linkplain Escapes escape}
     * @param howToBeLiteral a sentence that tells the user how to send the text literally
     */
    public static TypedMessage parse(String text, boolean literal, String howToBeLiteral) throws GpibException {
        Optional<Problem> characters = MessageWarnings.aboutCharacters(text);
        if (literal) {
            return new TypedMessage(
                    Bytes.wrap(text.getBytes(StandardCharsets.UTF_8)),
                    characters.stream().toList());
        }
        try {
            return new TypedMessage(
                    Escapes.parse(text),
                    Stream.concat(MessageWarnings.aboutEscapes(text, howToBeLiteral).stream(), characters.stream())
                            .toList());
        } catch (GpibException unknownEscape) {
            Problem problem = unknownEscape.problem();
            throw GpibException.badInput(problem.what(), problem.remedy() + " " + howToBeLiteral);
        }
    }
}
