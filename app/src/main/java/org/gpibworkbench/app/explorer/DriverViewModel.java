package org.gpibworkbench.app.explorer;

import java.util.Optional;
import java.util.stream.Collectors;
import javafx.beans.binding.Bindings;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import org.gpibworkbench.bridge.bench.DriverSurvey;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/** The native GPIB driver of this machine. Having none is an ordinary state. */
public final class DriverViewModel implements ExplorerItem {
    private final ObjectProperty<@Nullable DriverSurvey> survey = new SimpleObjectProperty<>();

    void update(DriverSurvey latest) {
        survey.set(latest);
    }

    /** The library in use and its boards. */
    ObservableValue<String> description() {
        return survey.map(known -> known.library()
                        .map(library -> "In use: " + DriverSurvey.describe(library) + "\nIt reports: " + boards(known))
                        .orElse(""))
                .orElse("");
    }

    ObservableValue<@Nullable Problem> problem() {
        return Bindings.createObjectBinding(
                () -> Optional.ofNullable(survey.get())
                        .flatMap(DriverSurvey::problem)
                        .orElse(null),
                survey);
    }

    @Override
    public ObservableValue<String> title() {
        return new SimpleStringProperty("Native driver");
    }

    @Override
    public ObservableValue<String> detail() {
        return survey.map(known -> known.library()
                        .map(library -> library.flavour().toString())
                        .orElse("None in use"))
                .orElse("Not checked yet");
    }

    private static String boards(DriverSurvey survey) {
        return survey.boards().isEmpty()
                ? "no board"
                : survey.boards().stream().map(board -> "board " + board).collect(Collectors.joining(", "));
    }
}
