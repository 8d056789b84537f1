package org.gpibworkbench.app.cli;

import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.exchange.Request;
import org.gpibworkbench.bridge.exchange.Target;
import org.gpibworkbench.bridge.gpib.GpibException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "write", description = "Write a message.")
final class WriteCommand implements Subcommand {
    @Mixin
    private Addressee addressee;

    @Mixin
    private Message message;

    @Override
    public void run(Context context) throws GpibException {
        Target target = addressee.resolve(context, message.termination(), Optional.empty(), OptionalInt.empty());
        Addressee.exchange(target, Request.write(message.text()), context);
    }
}
