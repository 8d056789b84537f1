package org.gpibworkbench.bridge.testing;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.gpibworkbench.bridge.util.log.DiagnosticLog;

/** Collects the diagnostic log as a user of the library would, through java.util.logging. */
public final class CapturedLog extends Handler implements AutoCloseable {
    private final Logger logger = Logger.getLogger(DiagnosticLog.NAME);
    private final List<String> entries = new CopyOnWriteArrayList<>();

    public CapturedLog(Level level) {
        DiagnosticLog.setLogger(System.getLogger(DiagnosticLog.NAME));
        logger.setLevel(level);
        logger.addHandler(this);
    }

    public List<String> entries() {
        return entries;
    }

    @Override
    public void publish(LogRecord entry) {
        entries.add(entry.getMessage());
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        logger.removeHandler(this);
        logger.setLevel(null);
    }
}
