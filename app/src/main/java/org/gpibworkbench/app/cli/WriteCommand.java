package org.gpibworkbench.app.cli;

import java.util.OptionalInt;
import org.gpibworkbench.bridge.bench.MessageSettings;
import org.gpibworkbench.bridge.bench.Request;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "write", description = "Write a message.")
final class WriteCommand implements Subcommand {
    @Mixin
    private Target target;

    @Mixin
    private Message message;

    @Override
    public void run(Context context) throws GpibException {
        var settings = new MessageSettings(target.timeout(), message.termination(), Eos.OFF, OptionalInt.empty());
        target.exchange(Request.write(message.text()), settings, context);
    }
}
