package org.gpibworkbench.bridge.core.trace;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.io.FileFailure;

/** A capture file that grows as calls end. Each line reaches the system at once, and so outlives a crash. */
public final class CaptureLog implements AutoCloseable {
    private final Path path;
    private final JsonGenerator out;
    private volatile Optional<Problem> failure = Optional.empty();

    /** Adds to the file and never empties it, since {@code /dev/stderr} may stand for a file that holds earlier output. */
    public CaptureLog(Path path) throws GpibException {
        this.path = path;
        try {
            out = CaptureFormat.begin(
                    Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND));
        } catch (IOException e) {
            throw FileFailure.unwritable(path, e);
        }
        attempt(out::flush);
        if (failure.isPresent()) {
            close();
        }
    }

    public Path path() {
        return path;
    }

    /** False if the call was not written. After one failure nothing more is, so that the file has no holes. */
    public synchronized boolean write(TracedCall call) {
        if (failure.isEmpty()) {
            attempt(() -> {
                CaptureFormat.write(call, out);
                out.flush();
            });
        }
        return failure.isEmpty();
    }

    /** Why the log has stopped, if it has. */
    public Optional<Problem> failure() {
        return failure;
    }

    /** Throws its {@link #failure}, if there was any. */
    @Override
    public synchronized void close() throws GpibException {
        attempt(out::close);
        if (failure.isPresent()) {
            throw GpibException.badInput(failure.get());
        }
    }

    private void attempt(Step step) {
        try {
            step.run();
        } catch (IOException e) {
            failure = failure.or(() -> Optional.of(new Problem(
                    "Calls could not be logged to " + path + ".",
                    FileFailure.reason(e),
                    "Make room on its disk, or log to another. The calls before the failure are in it.",
                    ErrorCode.EFSO)));
        }
    }

    private interface Step {
        void run() throws IOException;
    }
}
