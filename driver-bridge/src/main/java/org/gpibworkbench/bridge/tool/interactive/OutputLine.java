package org.gpibworkbench.bridge.tool.interactive;

import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/**
 * One line of output.
 *
 * @param text the text, with control characters escaped so that no instrument or file can send commands to the terminal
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
        /** The output of a command. */
        RESULT,
        /** The error code of a call. */
        ERROR,
        /** What is wrong with a command that could not be run. */
        MISTAKE,
        /** More about the error or the mistake above it, and what to do. */
        REMEDY,
        /** Information about the session. */
        NOTE;

        /**
         * Returns whether NI's utility would print this kind of line too. In a pipe, the other kinds go to standard
         * error.
         */
        public boolean isTranscript() {
            return this == COMMAND || this == RESULT || this == ERROR;
        }
    }
}
