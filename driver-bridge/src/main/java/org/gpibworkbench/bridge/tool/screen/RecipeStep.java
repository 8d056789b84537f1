package org.gpibworkbench.bridge.tool.screen;

import java.time.Duration;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Durations;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/** One step of a {@link ScreenRecipe}. A message may hold {@link #UNIQUE}. */
public sealed interface RecipeStep {
    /** Stands for six characters that differ in each capture, so that a temporary file's name is never in use. */
    String UNIQUE = "{unique}";

    /** Returns the step as it is shown to the user before it is sent. */
    String describe();

    /** Sends a message. The last one of a recipe asks for the picture. */
    record Write(Bytes message) implements RecipeStep {
        @Override
        public String describe() {
            return Escapes.format(message);
        }
    }

    /** Sends a query, and discards the reply. With {@code *OPC?}, that waits until the instrument has finished. */
    record Query(Bytes message) implements RecipeStep {
        @Override
        public String describe() {
            return Escapes.format(message) + "  (waits for the reply)";
        }
    }

    /** Sends nothing for a time. */
    record Wait(Duration time) implements RecipeStep {
        @Override
        public String describe() {
            return "(waits " + Durations.label(time) + ")";
        }
    }

    /** Asks for a setting, changes it, and restores it after the capture. */
    record Change(String header, Bytes value) implements RecipeStep {
        /** A reply that repeats the header, as Tektronix and LeCroy instruments do unless that is turned off. */
        private static final Pattern WITH_HEADER = Pattern.compile(":?([A-Za-z])[\\w:]* +\\S.*");

        public Bytes query() {
            return Bytes.latin1(header + "?");
        }

        public Bytes message() {
            return Bytes.latin1(header + " ").concat(value);
        }

        /** Returns the message that restores the setting, if the reply to {@link #query} can be its value. */
        Optional<Bytes> restoring(Bytes reply) {
            String text = reply.toLatin1().trim();
            if (text.isEmpty() || text.endsWith("?") || !text.chars().allMatch(Escapes::isPrintable)) {
                return Optional.empty();
            }
            Matcher repeated = WITH_HEADER.matcher(text);
            if (!repeated.matches()) {
                return Optional.of(Bytes.latin1(header + " " + text));
            }
            // The long and short forms of a header can differ in all but their first letter.
            boolean isOwnHeader = header.regionMatches(true, header.startsWith(":") ? 1 : 0, repeated.group(1), 0, 1);
            return isOwnHeader ? Optional.of(Bytes.latin1(text)) : Optional.empty();
        }

        @Override
        public String describe() {
            return Escapes.format(message()) + "  (asks " + header + "? first, and restores it afterwards)";
        }
    }
}
