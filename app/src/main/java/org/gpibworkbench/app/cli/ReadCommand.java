package org.gpibworkbench.app.cli;

import java.util.Optional;
import org.gpibworkbench.bridge.exchange.Request;
import org.gpibworkbench.bridge.gpib.GpibException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "read", description = "Read without writing.")
final class ReadCommand implements Subcommand {
    @Mixin
    private Addressee addressee;

    @Mixin
    private Reading reading;

    @Override
    public void run(Context context) throws GpibException {
        reading.run(reading.target(addressee, Optional.empty(), context), Request.read(), context);
    }
}
