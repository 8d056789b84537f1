package org.gpibworkbench.app.log;

import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import org.gpibworkbench.app.Version;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;
import org.gpibworkbench.bridge.util.log.PlainLogger;

/** The application's destination for the {@link DiagnosticLog}. The log is on only while it has a listener. */
public final class VerboseLog extends PlainLogger {
    private static final VerboseLog INSTANCE = new VerboseLog();

    private final List<Consumer<String>> listeners = new CopyOnWriteArrayList<>();

    private VerboseLog() {}

    /** Takes the log over from the platform's logging, which would take time to start even with nothing to log. */
    public static void install() {
        DiagnosticLog.setLogger(INSTANCE);
    }

    /** Whether anyone is listening. */
    public static boolean isOn() {
        return !INSTANCE.listeners.isEmpty();
    }

    /** Passes each line to the listener, on the thread that logged it, until the subscription is closed. */
    public static Subscription listen(Consumer<String> listener) {
        install();
        INSTANCE.listeners.add(listener);
        return () -> INSTANCE.listeners.remove(listener);
    }

    /** Starts the log of {@code --verbose}, whose first line gives the versions. */
    public static Subscription printTo(Consumer<String> output) {
        output.accept(
                line("GPIB Workbench " + Version.current() + ", Java " + Version.java() + ", " + Version.system()));
        return listen(output);
    }

    @Override
    public boolean isLoggable(Level level) {
        return isOn();
    }

    @Override
    protected void write(Level level, String text) {
        String line = line(text);
        listeners.forEach(listener -> listener.accept(line));
    }

    private static String line(String text) {
        return Timestamp.FORMAT.format(LocalDateTime.now(ZoneId.systemDefault())) + " " + text;
    }

    /** A listener's registration. Closing it removes the listener. */
    public interface Subscription extends AutoCloseable {
        @Override
        void close();
    }

    /** A class of its own, so that the formatter is built only if something is logged. */
    private static final class Timestamp {
        static final DateTimeFormatter FORMAT = DateTimeFormatter.ofPattern("MM-dd HH:mm:ss.SSS", Locale.ROOT);
    }
}
