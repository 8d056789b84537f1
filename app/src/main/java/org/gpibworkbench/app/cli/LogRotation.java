package org.gpibworkbench.app.cli;

import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.io.NewFile;

/** A script expects a log under the name that it gave, so an earlier log of that name is renamed and not the new one. */
final class LogRotation {
    private LogRotation() {}

    static void moveAside(Path file, CliConsole console) throws GpibException {
        NewFile.moveAside(file).ifPresent(aside -> console.note("The existing " + file + " is kept as " + aside + "."));
    }
}
