package org.gpibworkbench.app.cli;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.server.vxi11.ShareOptions;
import org.gpibworkbench.bridge.server.vxi11.Vxi11Gateway;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "serve", description = "Offer a bus to other programs as a VXI-11 gateway, until Ctrl-C.")
final class ServeCommand implements Subcommand {
    private static final int MAX_QUEUED_EVENTS = 1000;
    private static final Duration POLL_INTERVAL = Duration.ofMillis(100);

    @Parameters(paramLabel = "GPIBn", description = "The interface, which clients know as gpib0.")
    private InterfaceName name;

    @Option(
            names = "--listen",
            paramLabel = "ADDRESS",
            description = "An IP address of this computer, or 0.0.0.0 for all. Default: 127.0.0.1.")
    private String listen = "";

    @Option(
            names = "--allow",
            paramLabel = "CLIENTS",
            description = "The clients that may connect, such as 192.168.1.7 or 192.168.1.0/24. Required unless"
                    + " listening on loopback.")
    private List<String> allow = new ArrayList<>();

    @Option(names = "--port", paramLabel = "N", description = "The gateway's TCP port. Default: a free one.")
    private String port = "";

    @Option(
            names = "--inst0",
            paramLabel = "TARGET",
            description = "The instrument behind inst0, by its address or name. Default: the first found.")
    private String inst0 = "";

    @Override
    public void run(CommandContext context) throws GpibException {
        Workbench workbench = context.workbench();
        CliConsole console = context.console();
        InterfaceConfig config = workbench.find(name);
        var options = ShareOptions.parse(name, listen, port, String.join(",", allow), inst0, workbench.configuration());
        // If nobody reads standard error, events are dropped so that clients are not blocked.
        BlockingQueue<String> events = new ArrayBlockingQueue<>(MAX_QUEUED_EVENTS);
        try (Vxi11Gateway gateway =
                Vxi11Gateway.start(workbench, name, options, events::offer, context.cancellation())) {
            if (config.isSimulated()) {
                console.note("Simulated: " + name + " is not real hardware.");
            }
            gateway.warnings().forEach(warning -> console.note("Warning: " + warning));
            gateway.names().forEach(shared -> console.print(shared.visa() + "\t" + shared.instrument()));
            console.note("Sharing " + name + " as " + gateway.pattern() + ", on port " + gateway.port() + ", with "
                    + options.audience() + ". Ctrl-C stops.");
            while (!context.cancellation().isCancelled()) {
                context.cancellation().pause(POLL_INTERVAL);
                Stream.generate(events::poll).takeWhile(Objects::nonNull).forEach(console::note);
            }
        }
    }
}
