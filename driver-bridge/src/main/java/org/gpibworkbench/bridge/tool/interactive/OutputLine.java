package org.gpibworkbench.bridge.tool.interactive;

import org.gpibworkbench.bridge.format.text.Escapes;
import org.gpibworkbench.bridge.gpib.Bytes;

/**
 * One line of output.
 *
 * @param text with every control character written as an escape, so that no instrument or file can steer a terminal
 */
public record OutputLine(Kind kind, String text) {
    public OutputLine {
        text = visible(text);
    }

    static String visible(String text) {
        var shown = new StringBuilder(text.length());
        for (int at = 0; at < text.length(); at++) {
            char character = text.charAt(at);
            if (character == '\t') {
                shown.append(' ');
            } else if (Character.isISOControl(character)) {
                shown.append(Escapes.format(Bytes.of(character)));
            } else {
                shown.append(character);
            }
        }
        return shown.toString();
    }

    /** What a line is for. */
    public enum Kind {
        /** A prompt, and the command that was given at it. */
        COMMAND,
        /** What a command gave. */
        RESULT,
        /** The error code of a call. */
        ERROR,
        /** What is wrong with a command that could not be run. */
        MISTAKE,
        /** More about the error or the mistake above it, and what to do. */
        REMEDY,
        /** Something to know about the session. */
        NOTE;

        /** Whether NI's utility would print it too. The rest is said on the side. */
        public boolean isTranscript() {
            return this == COMMAND || this == RESULT || this == ERROR;
        }
    }
}
