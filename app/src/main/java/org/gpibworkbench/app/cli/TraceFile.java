package org.gpibworkbench.app.cli;

import java.nio.file.Path;
import java.util.Optional;
import org.gpibworkbench.bridge.core.trace.BufferLimit;
import org.gpibworkbench.bridge.core.trace.CallRecorder;
import org.gpibworkbench.bridge.core.trace.CaptureLog;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.gpib.GpibException;

/** The file that {@code --trace} writes. A write failure does not stop the command, and is thrown on closing. */
interface TraceFile extends AutoCloseable {
    /** Starts logging, if a file is named. */
    static TraceFile of(Optional<Path> file, Tracer tracer, CliConsole console) throws GpibException {
        if (file.isEmpty()) {
            return () -> {};
        }
        LogRotation.moveAside(file.get(), console);
        var log = new CaptureLog(file.get());
        var recording = new CallRecorder(tracer, 0, BufferLimit.LARGE, log::write);
        return () -> {
            recording.close();
            log.close();
        };
    }

    @Override
    void close() throws GpibException;
}
