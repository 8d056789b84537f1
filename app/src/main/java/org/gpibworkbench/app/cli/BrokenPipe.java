package org.gpibworkbench.app.cli;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.regex.Pattern;

/** Distinguishes a closed pipe from other write failures, such as a full disk. Java gives only the system's message. */
final class BrokenPipe {
    /** Windows has several messages for it, and most of their translations keep the English word. */
    private static final Pattern PIPE = Pattern.compile("(?i)\\bpipe\\b");

    private BrokenPipe() {}

    static boolean caused(IOException failure) {
        String message = String.valueOf(failure.getMessage());
        return PIPE.matcher(message).find() || message.equals(localMessage());
    }

    /** Breaks a pipe on purpose, to learn the message for EPIPE in the user's language. */
    private static String localMessage() {
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return "";
        } catch (IOException expected) {
            return String.valueOf(expected.getMessage());
        }
    }
}
