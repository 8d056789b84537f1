package org.gpibworkbench.bridge.backend.process;

import java.nio.charset.StandardCharsets;
import org.gpibworkbench.bridge.util.log.PlainLogger;

/** The child's diagnostic log. It goes to the parent with the driver's own output, so that a crash loses none of it. */
final class ChildLogger extends PlainLogger {
    private volatile boolean on;

    /** Turns the log on or off. Before each step, the parent reports whether its own log is on. */
    void setOn(boolean on) {
        this.on = on;
    }

    @Override
    public boolean isLoggable(Level level) {
        return on;
    }

    @Override
    protected void write(Level level, String text) {
        char mark = level == Level.TRACE ? ChildOutput.TRACE_ENTRY : ChildOutput.DEBUG_ENTRY;
        System.err.writeBytes((mark + text + "\n").getBytes(StandardCharsets.UTF_8));
        System.err.flush();
    }
}
