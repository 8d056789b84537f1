package org.gpibworkbench.app.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.gpibworkbench.app.plot.Series;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.format.text.TypedMessage;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.gpibworkbench.bridge.tool.datalog.ChannelSummary;
import org.gpibworkbench.bridge.tool.datalog.LogChannel;
import org.gpibworkbench.bridge.tool.datalog.ReadingSample;
import org.gpibworkbench.bridge.tool.datalog.RunningStatistics;

/** One row of the channel table: the instrument and query, and the results of their latest run. */
final class ChannelViewModel {
    private static final int MAX_TEXT_BYTES = 80;

    private final String instrument;
    private final String query;
    private final ObjectProperty<ChannelSummary> summary = new SimpleObjectProperty<>(ChannelSummary.NONE);
    private final List<Problem> warnings;
    private final boolean addedAsSimulated;
    private Optional<LogChannel> channel = Optional.empty();

    /** Creates a row, and throws if the instrument's name is unknown or the query has an invalid escape. */
    ChannelViewModel(String instrument, String query, Configuration configuration) throws GpibException {
        this.instrument = instrument;
        this.query = query;
        this.addedAsSimulated = configuration
                .find(Target.named(instrument, configuration).resource().bus())
                .filter(InterfaceConfig::isSimulated)
                .isPresent();
        this.warnings = TypedMessage.parse(query, false, "Or tick Literal and add the channel again.")
                .warnings();
    }

    /** Creates the channel for a new run, with the instrument's current settings. */
    LogChannel prepare(Configuration configuration) throws GpibException {
        MessageRequest request = query.isEmpty() ? MessageRequest.read() : MessageRequest.query(Escapes.parse(query));
        return new LogChannel(Target.named(instrument, configuration), request);
    }

    void follow(LogChannel running) {
        channel = Optional.of(running);
        update();
    }

    void update() {
        channel.map(LogChannel::summary).ifPresent(summary::set);
    }

    /** Returns one line of the plot for each unit that has been measured. */
    List<Series> series() {
        List<Series> lines = new ArrayList<>();
        channel.ifPresent(running -> {
            if (!summary.get().hasMixedUnits()) {
                lines.add(new HistorySeries(name(), running::history));
                return;
            }
            for (String unit : summary.get().byUnit().keySet()) {
                int index = lines.size();
                lines.add(new HistorySeries(
                        name() + " (" + ChannelSummary.nameOf(unit) + ")", () -> running.history(index)));
            }
        });
        return lines;
    }

    /** Says which readings the statistics cover if the unit has changed, and is otherwise empty. */
    ObservableValue<String> unitNote() {
        return summary.map(now -> now.hasMixedUnits()
                ? "The unit has changed. The statistics cover only the readings "
                        + (now.unit().isEmpty() ? "without a unit." : "in " + now.unit() + ".")
                : "");
    }

    String instrument() {
        return instrument;
    }

    String query() {
        return query;
    }

    /** Returns a warning about a likely mistake in the query, if there is one. */
    Optional<Problem> warning() {
        return warnings.stream().findFirst();
    }

    String name() {
        return (instrument + " " + query).strip();
    }

    ObservableValue<ChannelSummary> summary() {
        return summary;
    }

    ObservableValue<Boolean> simulated() {
        return summary.map(now -> now.latest().map(ReadingSample::simulated).orElse(addedAsSimulated));
    }

    ObservableValue<String> latest() {
        return summary.map(now -> now.latest().map(ChannelViewModel::describe).orElse("Not read yet"));
    }

    ObservableValue<Boolean> measuring() {
        return summary.map(now -> now.latest()
                .filter(sample -> sample.outcome() == ReadingSample.Outcome.MEASURED)
                .isPresent());
    }

    private static String describe(ReadingSample sample) {
        return switch (sample.outcome()) {
            case MEASURED -> (RunningStatistics.label(sample.measurement()) + " " + sample.unit()).strip();
            case OVERLOAD -> "Overload";
            case NOT_A_NUMBER -> "Not a number";
            case TEXT -> sample.text(MAX_TEXT_BYTES);
            case FAILED -> "Failed";
        };
    }
}
