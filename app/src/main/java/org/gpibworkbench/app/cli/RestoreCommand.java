package org.gpibworkbench.app.cli;

import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.GpibException;
import picocli.CommandLine.Command;

@Command(name = "restore", description = "Replace a broken configuration with the last good copy.")
final class RestoreCommand implements Subcommand {
    @Override
    public void run(CommandContext context) throws GpibException {
        Path broken = context.workbench().file().restore();
        context.console().note("Restored. The broken file is now " + broken + ".");
    }
}
