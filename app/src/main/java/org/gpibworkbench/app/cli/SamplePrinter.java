package org.gpibworkbench.app.cli;

import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.tool.datalog.ChannelSummary;
import org.gpibworkbench.bridge.tool.datalog.LogChannel;
import org.gpibworkbench.bridge.tool.datalog.ReadingSample;

/** Prints the replies of a repeated query, with its failures and its summary on standard error. */
final class SamplePrinter implements BiConsumer<LogChannel, ReadingSample> {
    private final CliConsole console;
    private Optional<Problem> explained = Optional.empty();

    SamplePrinter(CliConsole console) {
        this.console = console;
    }

    /** Prints one reading. A repeated failure is explained in full once, and after that on one line. */
    @Override
    public void accept(LogChannel channel, ReadingSample sample) {
        console.reply(sample.reply());
        sample.problem().ifPresent(problem -> {
            String words = sample.problem().equals(explained) ? problem.headline() : problem.toString();
            console.note("Reading " + channel.summary().readings() + ": " + words);
            explained = sample.problem();
        });
    }

    void summarise(ChannelSummary summary) {
        if (summary.readings() > 0) {
            console.note(summary.counts() + ".");
        }
        if (summary.hasMixedUnits()) {
            console.note("The readings are in different units, so each unit has its own statistics.");
        }
        summary.byUnit().forEach((unit, statistics) -> {
            String figures = statistics.figures().stream()
                    .map(figure -> figure.name() + " " + figure.value())
                    .collect(Collectors.joining("  "));
            if (summary.hasMixedUnits()) {
                console.note(figures + "  (" + ChannelSummary.nameOf(unit) + ", " + statistics.count() + " of them)");
            } else {
                console.note(unit.isEmpty() ? figures : figures + "  (" + unit + ")");
            }
        });
    }
}
