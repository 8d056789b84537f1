package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.regex.Pattern;

/**
 * A command as a manual prints it, such as {@code [SOURce:]VOLTage[:LEVel] <volts>} or {@code CHANnel<n>:SCALe?}.
 * Brackets mark optional parts, and {@code <n>} marks a numeric suffix.
 */
final class ScpiCommandPattern {
    private static final Pattern NODE = Pattern.compile("(\\[)?:?([*A-Za-z]+)(<n>)?");
    private static final int MAX_SUFFIX_DIGITS = 9;

    private final String text;
    private final List<Node> nodes;
    private final boolean query;
    private final int minParameters;
    private final int maxParameters;

    ScpiCommandPattern(String text) {
        int space = text.indexOf(' ');
        String header = space < 0 ? text : text.substring(0, space);
        String parameters = text.substring(header.length());
        int bracket = parameters.indexOf('[');
        this.text = text;
        this.nodes = NODE.matcher(header)
                .results()
                .map(node -> new Node(ScpiMnemonic.of(node.group(2)), node.group(1) != null, node.group(3) != null))
                .toList();
        this.query = header.endsWith("?");
        this.minParameters = count(bracket < 0 ? parameters : parameters.substring(0, bracket));
        this.maxParameters = count(parameters);
    }

    /** Returns the statement's arguments if its header matches this pattern. */
    Optional<ScpiArguments> match(ScpiStatement statement) throws ScpiException {
        if (statement.query() != query) {
            return Optional.empty();
        }
        List<String> words = statement.header();
        int matched = 0;
        int suffix = 1;
        for (Node node : nodes) {
            if (matched < words.size() && node.matches(words.get(matched))) {
                suffix = suffixOf(words.get(matched++)).orElse(suffix);
            } else if (!node.optional()) {
                return Optional.empty();
            }
        }
        if (matched < words.size()) {
            return Optional.empty();
        }
        if (statement.parameters().size() < minParameters) {
            throw new ScpiException(ScpiError.MISSING_PARAMETER);
        }
        if (statement.parameters().size() > maxParameters) {
            throw new ScpiException(ScpiError.PARAMETER_NOT_ALLOWED);
        }
        return Optional.of(new ScpiArguments(suffix, statement.parameters()));
    }

    @Override
    public String toString() {
        return text;
    }

    private static OptionalInt suffixOf(String word) throws ScpiException {
        String digits = word.substring(ScpiMnemonic.stem(word).length());
        if (digits.length() > MAX_SUFFIX_DIGITS) {
            throw new ScpiException(ScpiError.HEADER_SUFFIX);
        }
        return digits.isEmpty() ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(digits));
    }

    private static int count(String parameters) {
        return parameters.isBlank()
                ? 0
                : 1 + (int) parameters.chars().filter(each -> each == ',').count();
    }

    private record Node(ScpiMnemonic mnemonic, boolean optional, boolean numbered) {
        boolean matches(String word) {
            return mnemonic.matches(numbered ? ScpiMnemonic.stem(word) : word);
        }
    }
}
