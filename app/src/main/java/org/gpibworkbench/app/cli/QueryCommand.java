package org.gpibworkbench.app.cli;

import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.gpib.GpibException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "query", description = "Write a message and read the reply.")
final class QueryCommand implements Subcommand {
    @Mixin
    private TargetOptions targetOptions;

    @Parameters(paramLabel = "TEXT", description = MessageArguments.TEXT_DESCRIPTION)
    private String text;

    @Mixin
    private MessageArguments message;

    @Mixin
    private ReadOptions reading;

    @Mixin
    private RepeatOptions repetition;

    @Override
    public void run(CommandContext context) throws GpibException {
        MessageRequest request = MessageRequest.query(message.parse(text, context.console()));
        Target target = reading.target(targetOptions, message.termination(), context);
        if (repetition.isWanted()) {
            reading.requireFitForSeries();
            repetition.run(target, request, context);
        } else {
            reading.run(target, request, context);
        }
    }
}
