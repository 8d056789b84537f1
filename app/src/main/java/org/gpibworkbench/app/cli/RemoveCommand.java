package org.gpibworkbench.app.cli;

import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "remove", description = "Remove an interface from the configuration.")
final class RemoveCommand implements Subcommand {
    @Parameters(paramLabel = "NAME", description = "The interface.")
    private InterfaceName name;

    @Override
    public void run(Context context) throws GpibException {
        context.workbench().remove(name);
        context.console().note("Removed " + name + ".");
    }
}
