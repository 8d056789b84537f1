package org.gpibworkbench.app.cli;

import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.tool.benchmark.QueryBenchmark;
import org.gpibworkbench.bridge.util.time.Deadline;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "benchmark", description = "Time a query: requests per second, and latency percentiles.")
final class BenchmarkCommand implements Subcommand {
    @Mixin
    private TargetOptions targetOptions;

    @Option(names = "--count", paramLabel = "N", description = "The number of queries. Default: 1000.")
    private int count = 1000;

    @Option(
            names = "--send",
            paramLabel = "TEXT",
            description = "The query. Default: the one that identifies the instrument, usually *IDN?.")
    private Optional<String> message = Optional.empty();

    @Mixin
    private LiteralOption literalOption;

    @Override
    public void run(CommandContext context) throws GpibException {
        Workbench workbench = context.workbench();
        Target target = targetOptions.resolve(context, Optional.empty(), Optional.empty(), OptionalInt.empty());
        InterfaceConfig config = workbench.find(target.resource().bus());
        Bytes query = message.isPresent()
                ? literalOption.parse(message.get(), context.console())
                : workbench
                        .configuration()
                        .instrument(target.resource())
                        .identityQuery()
                        .orElseThrow(() -> GpibException.badInput(
                                target.resource() + " is set never to be sent an identity query.",
                                "Name a query that it understands with --send."));
        if (config.isSimulated()) {
            context.console().note("Simulated: " + config.name() + " is not real hardware.");
        }
        new QueryBenchmark(workbench.bus(config), target, query)
                .run(count, new Deadline(Timeout.NONE, context.cancellation()), fraction -> {})
                .lines()
                .forEach(context.console()::print);
    }
}
