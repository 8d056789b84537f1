package org.gpibworkbench.bridge.util.log;

import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.nio.ByteBuffer;
import java.util.Locale;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Writes to the {@link System.Logger} named {@value #NAME}: connections and failures at {@code DEBUG}, and an adapter's
 * own bytes at {@code TRACE}. Each entry is one line of limited length. Nothing is formatted or copied for a level that
 * is off. Any thread may call it.
 */
public final class DiagnosticLog {
    public static final String NAME = "org.gpibworkbench";

    /** A long transfer is shown as this many bytes from its start and this many from its end. */
    private static final int HEAD_BYTES = 384;

    private static final int TAIL_BYTES = 128;
    private static final int MAX_ENTRY_LENGTH = 4000;

    private static volatile @Nullable Logger logger;

    private DiagnosticLog() {}

    /** Replaces the platform's logger. A program that calls this first never pays for starting the platform's logging. */
    public static void setLogger(Logger replacement) {
        logger = replacement;
    }

    /** Whether anything is being logged, for a caller whose arguments take time to compute. */
    public static boolean isOn() {
        return logger().isLoggable(Level.DEBUG);
    }

    /** Logs an event, such as a connection or a failure. The format is that of {@link String#format}. */
    @SuppressWarnings("AnnotateFormatMethod") // The annotation is not a dependency of this library.
    public static void event(String format, @Nullable Object... arguments) {
        if (isOn()) {
            write(Level.DEBUG, String.format(Locale.ROOT, format, arguments));
        }
    }

    /** Logs the {@code count} bytes just before the buffer's position as sent. The buffer is not changed. */
    public static void sent(Object link, ByteBuffer buffer, int count) {
        transfer(link, "sent", buffer, count);
    }

    /** Logs the {@code count} bytes just before the buffer's position as received. The buffer is not changed. */
    public static void received(Object link, ByteBuffer buffer, int count) {
        transfer(link, "received", buffer, count);
    }

    /** Logs text that is already formatted, such as an entry from a child process. */
    public static void write(Level level, String text) {
        String cut = text.length() > MAX_ENTRY_LENGTH ? text.substring(0, MAX_ENTRY_LENGTH) + " ..." : text;
        logger().log(level, cut.replaceAll("\\p{Cc}+", " "));
    }

    /** Returns the count and the bytes in the notation of the Communicator, without the middle of a long transfer. */
    public static String describe(ByteBuffer bytes) {
        int count = bytes.remaining();
        String content = count <= HEAD_BYTES + TAIL_BYTES
                ? escaped(bytes, bytes.position(), count)
                : escaped(bytes, bytes.position(), HEAD_BYTES)
                        + " [" + (count - HEAD_BYTES - TAIL_BYTES) + " bytes omitted] "
                        + escaped(bytes, bytes.limit() - TAIL_BYTES, TAIL_BYTES);
        return count + (count == 1 ? " byte: " : " bytes: ") + content;
    }

    private static void transfer(Object link, String direction, ByteBuffer buffer, int count) {
        if (count > 0 && logger().isLoggable(Level.TRACE)) {
            write(Level.TRACE, link + " " + direction + " " + describe(buffer.slice(buffer.position() - count, count)));
        }
    }

    private static String escaped(ByteBuffer buffer, int from, int count) {
        byte[] part = new byte[count];
        buffer.get(from, part);
        return Bytes.wrap(part).toString();
    }

    private static Logger logger() {
        Logger current = logger;
        if (current == null) {
            current = System.getLogger(NAME);
            logger = current;
        }
        return current;
    }
}
