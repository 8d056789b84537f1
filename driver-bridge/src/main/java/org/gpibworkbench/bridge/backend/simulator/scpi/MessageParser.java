package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Parses a message one statement at a time, because the statements before an error must still take effect. */
final class MessageParser {
    private static final Pattern STATEMENT = Pattern.compile(
            "(?<start>[:*]?)(?<header>\\w++(?::\\w++)*+)(?<query>\\??)(?<parameters>(?:[ (].*)?)", Pattern.DOTALL);

    private final Queue<String> statements;

    /**
     * The current path, which a header without a leading colon continues: the previous header without its last keyword.
     */
    private List<String> path = List.of();

    MessageParser(String message) {
        statements = new ArrayDeque<>(split(message, ';'));
        statements.removeIf(String::isEmpty);
    }

    boolean hasNext() {
        return !statements.isEmpty();
    }

    ScpiStatement next() throws ScpiException {
        Matcher statement = STATEMENT.matcher(statements.remove());
        if (!statement.matches()) {
            throw new ScpiException(ScpiError.SYNTAX);
        }
        return new ScpiStatement(
                resolve(statement.group("start"), statement.group("header")),
                !statement.group("query").isEmpty(),
                parameters(statement.group("parameters")));
    }

    private List<String> resolve(String start, String header) {
        if (start.equals("*")) {
            return List.of(start + header);
        }
        var keywords = new ArrayList<String>(start.isEmpty() ? path : List.of());
        keywords.addAll(split(header, ':'));
        path = keywords.subList(0, keywords.size() - 1);
        return keywords;
    }

    private static List<ScpiParameter> parameters(String text) throws ScpiException {
        if (text.isEmpty()) {
            return List.of();
        }
        List<String> parts = split(text, ',');
        if (parts.contains("")) {
            throw new ScpiException(ScpiError.SYNTAX);
        }
        return parts.stream().map(ScpiParameter::new).toList();
    }

    /** Splits at each separator that is outside quotes and parentheses. */
    private static List<String> split(String text, char separator) {
        var parts = new ArrayList<String>();
        int from = 0;
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next == separator) {
                parts.add(text.substring(from, at).strip());
                from = at + 1;
            } else if (next == '"' || next == '\'' || next == '(') {
                int closing = text.indexOf(next == '(' ? ')' : next, at + 1);
                at = closing < 0 ? text.length() : closing;
            }
        }
        parts.add(text.substring(from).strip());
        return parts;
    }
}
