package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** One parameter as it was sent. Only its command knows which type it should have. */
public record ScpiParameter(String text) {
    private static final Pattern NUMBER =
            Pattern.compile("([+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?) *+([A-Za-z]*+)");
    private static final Pattern WORD = Pattern.compile("[A-Za-z]\\w*");
    private static final Pattern CHANNELS = Pattern.compile(" *(\\d{1,9}) *(?:: *(\\d{1,9}) *)?");
    private static final NumericRange ANY_COUNT = NumericRange.count(Integer.MIN_VALUE, Integer.MAX_VALUE, 0);

    /** Returns whether the parameter is the keyword with this spelling, such as {@code MAXimum}. */
    public boolean is(String spelling) {
        return ScpiMnemonic.of(spelling).matches(text);
    }

    /** Parses the parameter as a number with an optional unit, or as MIN, MAX or DEF. */
    public double number(NumericRange limits) throws ScpiException {
        Matcher number = NUMBER.matcher(text);
        if (number.matches()) {
            return limits.valueOf(
                    Double.parseDouble(number.group(1)), number.group(2).toUpperCase(Locale.ROOT));
        }
        return limits.named(this).orElseThrow(() -> new ScpiException(ScpiError.DATA_TYPE));
    }

    /** Returns the enum constant whose name the parameter matches, in long or short form. */
    public <E extends Enum<E>> E choice(Class<E> type) throws ScpiException {
        return Arrays.stream(type.getEnumConstants())
                .filter(choice -> ScpiMnemonic.of(choice).matches(text))
                .findFirst()
                .orElseThrow(this::notAChoice);
    }

    /** Parses a channel list such as {@code (@1,3,5:8)}, keeping its order. Channels run from 1 to {@code highest}. */
    public List<Integer> channels(int highest) throws ScpiException {
        if (!text.startsWith("(@") || !text.endsWith(")")) {
            throw new ScpiException(ScpiError.DATA_TYPE);
        }
        NumericRange channel = NumericRange.count(1, highest, 1);
        var channels = new ArrayList<Integer>();
        for (String entry : text.substring(2, text.length() - 1).split(",", -1)) {
            Matcher range = CHANNELS.matcher(entry);
            if (!range.matches()) {
                throw new ScpiException(ScpiError.SYNTAX);
            }
            int first = (int) new ScpiParameter(range.group(1)).number(channel);
            int last = range.group(2) == null ? first : (int) new ScpiParameter(range.group(2)).number(channel);
            int step = first <= last ? 1 : -1;
            IntStream.iterate(first, each -> each != last + step, each -> each + step)
                    .forEach(channels::add);
        }
        return channels;
    }

    /** Parses the parameter as a Boolean: ON, OFF, or a number, where anything that does not round to 0 means ON. */
    boolean flag() throws ScpiException {
        if (NUMBER.matcher(text).matches()) {
            return number(ANY_COUNT) != 0;
        }
        if (is("ON") || is("OFF")) {
            return is("ON");
        }
        throw notAChoice();
    }

    ScpiException notAChoice() {
        return new ScpiException(WORD.matcher(text).matches() ? ScpiError.ILLEGAL_VALUE : ScpiError.DATA_TYPE);
    }
}
