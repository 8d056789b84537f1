package org.gpibworkbench.app.cli;

import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.io.NewFile;

/**
 * Renames an existing log before a new one starts, because a script expects the new log under the name that it gave.
 */
final class LogRotation {
    private LogRotation() {}

    static void moveAside(Path file, CliConsole console) throws GpibException {
        NewFile.moveAside(file).ifPresent(aside -> console.note("The existing " + file + " is kept as " + aside + "."));
    }
}
