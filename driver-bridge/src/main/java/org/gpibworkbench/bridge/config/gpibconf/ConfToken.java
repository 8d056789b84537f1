package org.gpibworkbench.bridge.config.gpibconf;

/**
 * A word, a quoted string or a punctuation mark of a gpib.conf.
 *
 * @param text the token's text, without quotes
 */
record ConfToken(String text, boolean quoted, int line, int start, int end) {
    boolean is(String word) {
        return !quoted && text.equalsIgnoreCase(word);
    }

    TextPatch replacedBy(String other) {
        return new TextPatch(start, end, other);
    }
}
