package org.gpibworkbench.app.cli;

import org.gpibworkbench.bridge.exchange.Request;
import org.gpibworkbench.bridge.exchange.Target;
import org.gpibworkbench.bridge.gpib.GpibException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "query", description = "Write a message and read the reply.")
final class QueryCommand implements Subcommand {
    @Mixin
    private Addressee addressee;

    @Parameters(paramLabel = "TEXT", description = Message.TEXT_DESCRIPTION)
    private String text;

    @Mixin
    private Message message;

    @Mixin
    private Reading reading;

    @Mixin
    private Repetition repetition;

    @Override
    public void run(Context context) throws GpibException {
        Request request = Request.query(message.parse(text, context.console()));
        Target target = reading.target(addressee, message.termination(), context);
        if (repetition.isWanted()) {
            reading.requireFitForSeries();
            repetition.run(target, request, context);
        } else {
            reading.run(target, request, context);
        }
    }
}
