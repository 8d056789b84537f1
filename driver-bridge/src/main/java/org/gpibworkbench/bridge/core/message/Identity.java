package org.gpibworkbench.bridge.core.message;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An instrument's identity, as it reports it. A field that the instrument omits is empty.
 *
 * @param text the whole reply, without the terminators and stray bytes around it
 */
public record Identity(String maker, String model, String serial, String firmware, String text) {
    /** LeCroy repeats the query's header; Oxford does too, and then separates its fields with colons. */
    private static final Pattern HEADER = Pattern.compile("(?i)\\*?IDN([ :])");

    private static final Pattern NAME = Pattern.compile("\\p{Alpha}[&.]?\\p{Alpha}");

    /** Splits printable text into fields, if it has the form of an identity. */
    static Optional<Identity> parse(String text) {
        Matcher header = HEADER.matcher(text);
        boolean hasHeader = header.lookingAt();
        String body = hasHeader ? text.substring(header.end()) : text;
        String separator = hasHeader && header.group(1).equals(":") && !body.contains(",") ? ":" : ",";
        List<String> fields = Arrays.stream(body.split(separator, 4))
                .map(field -> field.strip().replaceAll(" +", " "))
                .toList();
        if (fields.size() < 3
                || !NAME.matcher(fields.get(0)).find()
                || fields.get(1).isEmpty()) {
            return Optional.empty();
        }
        // With three fields, the one that is missing is the serial number.
        String serial = fields.size() == 3 ? "" : fields.get(2).replaceFirst("(?i)^s/n[ :]*", "");
        return Optional.of(new Identity(
                fields.get(0).replace('_', ' '),
                fields.get(1).replaceFirst("(?i)^MODEL ?(?=\\S)", ""),
                unlessZero(serial),
                unlessZero(fields.get(fields.size() - 1)),
                text));
    }

    /** Under IEEE 488.2, an instrument sends 0 for a field that is not available. */
    private static String unlessZero(String field) {
        return field.equals("0") ? "" : field;
    }

    /** Returns the maker and the model. */
    public String name() {
        return (maker + " " + model).strip();
    }
}
