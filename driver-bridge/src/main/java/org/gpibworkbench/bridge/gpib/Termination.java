package org.gpibworkbench.bridge.gpib;

/** What ends a message to an instrument. EOI goes with the last byte in every case. */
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

    /** The message with this ending, which is not doubled if it was typed. */
    public Bytes end(Bytes message) {
        Bytes ending = Bytes.latin1(text);
        return message.endsWith(ending) ? message : message.concat(ending);
    }

    @Override
    public String toString() {
        return label;
    }
}
