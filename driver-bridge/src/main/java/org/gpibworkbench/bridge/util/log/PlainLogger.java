package org.gpibworkbench.bridge.util.log;

import java.text.MessageFormat;
import java.util.ResourceBundle;
import org.jspecify.annotations.Nullable;

/** A logger for {@link DiagnosticLog#setLogger} that handles each entry as plain text, with no logging framework. */
public abstract class PlainLogger implements System.Logger {
    /** Handles an entry whose level is loggable. */
    protected abstract void write(Level level, String text);

    @Override
    public final String getName() {
        return DiagnosticLog.NAME;
    }

    @Override
    public final void log(Level level, @Nullable ResourceBundle bundle, String message, @Nullable Throwable thrown) {
        if (isLoggable(level)) {
            write(level, thrown == null ? message : message + " " + thrown);
        }
    }

    @Override
    public final void log(Level level, @Nullable ResourceBundle bundle, String format, Object @Nullable ... arguments) {
        if (isLoggable(level)) {
            write(level, arguments == null || arguments.length == 0 ? format : MessageFormat.format(format, arguments));
        }
    }
}
