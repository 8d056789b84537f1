package org.gpibworkbench.app.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.trace.BufferLimit;
import org.gpibworkbench.bridge.trace.CaptureLog;
import org.gpibworkbench.bridge.trace.Recording;
import org.gpibworkbench.bridge.trace.Tracer;

/** What {@code --trace} writes. A failure to write does not stop the command, and is thrown on closing. */
interface TraceFile extends AutoCloseable {
    /** Starts logging, if a file is named. */
    static TraceFile of(Optional<Path> file, Tracer tracer, Console console) throws GpibException {
        if (file.isEmpty()) {
            return () -> {};
        }
        OldLog.moveAside(file.get(), console);
        var log = new CaptureLog(file.get());
        var recording = new Recording(tracer, 0, BufferLimit.LARGE, log::write);
        return () -> {
            recording.close();
            log.close();
        };
    }

    @Override
    void close() throws GpibException;
}
