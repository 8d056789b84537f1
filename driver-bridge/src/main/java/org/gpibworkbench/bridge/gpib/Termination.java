package org.gpibworkbench.bridge.gpib;

/**
 * The characters that are appended to a message to an instrument. EOI is a separate setting, and does not depend on
 * them.
 */
public enum Termination {
    LF("LF", "\n"),
    CR("CR", "\r"),
    CRLF("CR LF", "\r\n"),
    NONE("None", "");

    private final String label;
    private final String text;

    Termination(String label, String text) {
        this.label = label;
        this.text = text;
    }

    /** Returns the message with this termination appended, unless the message already ends with it. */
    public Bytes end(Bytes message) {
        Bytes ending = Bytes.latin1(text);
        return message.endsWith(ending) ? message : message.concat(ending);
    }

    @Override
    public String toString() {
        return label;
    }
}
