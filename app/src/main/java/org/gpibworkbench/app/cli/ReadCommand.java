package org.gpibworkbench.app.cli;

import java.util.Optional;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.gpib.GpibException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "read", description = "Read without writing.")
final class ReadCommand implements Subcommand {
    @Mixin
    private TargetOptions targetOptions;

    @Mixin
    private ReadOptions reading;

    @Override
    public void run(CommandContext context) throws GpibException {
        reading.run(reading.target(targetOptions, Optional.empty(), context), MessageRequest.read(), context);
    }
}
