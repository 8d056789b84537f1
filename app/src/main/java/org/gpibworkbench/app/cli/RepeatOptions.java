package org.gpibworkbench.app.cli;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BiConsumer;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.tool.datalog.ChannelSummary;
import org.gpibworkbench.bridge.tool.datalog.CsvLog;
import org.gpibworkbench.bridge.tool.datalog.LogChannel;
import org.gpibworkbench.bridge.tool.datalog.ReadingSample;
import org.gpibworkbench.bridge.tool.datalog.Sampler;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that repeat a query and log its replies. */
final class RepeatOptions {
    @Option(names = "--repeat", paramLabel = "N", description = "Take N readings; with 0, continue until Ctrl-C.")
    private Optional<Long> repeat = Optional.empty();

    @Option(
            names = "--interval",
            paramLabel = "TIME",
            description = "The time between readings, such as 200ms; 0s for no wait. Default: 1s.")
    private Optional<String> interval = Optional.empty();

    @Option(
            names = "--csv",
            paramLabel = "FILE",
            description = "Also log each reading to this file. An existing file is renamed and kept.")
    private Optional<Path> csv = Optional.empty();

    boolean isWanted() {
        return repeat.isPresent() || interval.isPresent() || csv.isPresent();
    }

    void run(Target target, MessageRequest request, CommandContext context) throws GpibException {
        long rounds = rounds();
        Duration every = Sampler.parseInterval(interval.orElse("1s"));
        var channel = new LogChannel(target, request);
        var sampler = new Sampler(context.workbench(), List.of(channel), every);
        InterfaceConfig bus = context.workbench().find(target.resource().bus());
        if (bus.isSimulated()) {
            context.console().note("Simulated: " + bus.name() + " is not real hardware.");
        }
        var printer = new SamplePrinter(context.console());
        try {
            if (csv.isPresent()) {
                runLogged(sampler, rounds, printer, csv.get(), context);
            } else {
                sampler.run(rounds, printer, context.cancellation());
            }
        } finally {
            printer.summarise(channel.summary());
        }
        requireAllAnswered(channel.summary());
    }

    /** Takes readings and logs them. A failure to write the log ends the run, because the run may be unattended. */
    private static void runLogged(
            Sampler sampler,
            long rounds,
            BiConsumer<LogChannel, ReadingSample> printer,
            Path file,
            CommandContext context)
            throws GpibException {
        LogRotation.moveAside(file, context.console());
        var trouble = new AtomicReference<@Nullable Problem>();
        try (CsvLog log = CsvLog.appending(file, problem -> {
            trouble.set(problem);
            context.cancellation().cancel();
        })) {
            BiConsumer<LogChannel, ReadingSample> logger = log::write;
            sampler.run(rounds, logger.andThen(printer), context.cancellation());
        }
        Problem problem = trouble.get();
        if (problem != null) {
            throw GpibException.failure(problem);
        }
    }

    private long rounds() throws GpibException {
        if (repeat.isEmpty() && interval.isPresent()) {
            throw GpibException.badInput(
                    "--interval needs --repeat.", "Add --repeat N, or --repeat 0 to run until Ctrl-C.");
        }
        long count = repeat.orElse(1L);
        if (count < 0) {
            throw GpibException.badInput(
                    "A query cannot be repeated " + count + " times.",
                    "Give --repeat a number from 1 up, or 0 to run until Ctrl-C.");
        }
        return count == 0 ? Sampler.UNTIL_STOPPED : count;
    }

    private static void requireAllAnswered(ChannelSummary summary) throws GpibException {
        if (summary.failed() > 0) {
            throw GpibException.failure(new Problem(
                    "Not every reading succeeded: " + summary.failed() + " of " + summary.readings() + " failed.",
                    "",
                    "The causes are listed above."));
        }
    }
}
