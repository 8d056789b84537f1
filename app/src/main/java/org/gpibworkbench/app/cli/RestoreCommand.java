package org.gpibworkbench.app.cli;

import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.GpibException;
import picocli.CommandLine.Command;

@Command(name = "restore", description = "Put the last good copy in place of a broken configuration.")
final class RestoreCommand implements Subcommand {
    @Override
    public void run(CommandContext context) throws GpibException {
        Path broken = context.workbench().file().restore();
        context.console().note("Restored. The broken file is now " + broken + ".");
    }
}
