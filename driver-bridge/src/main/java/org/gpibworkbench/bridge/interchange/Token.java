package org.gpibworkbench.bridge.interchange;

/**
 * A word, a quoted string or a punctuation mark of a gpib.conf.
 *
 * @param text without its quotes
 */
record Token(String text, boolean quoted, int line, int start, int end) {
    boolean is(String word) {
        return !quoted && text.equalsIgnoreCase(word);
    }

    Patch replacedBy(String other) {
        return new Patch(start, end, other);
    }
}
