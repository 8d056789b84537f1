package org.gpibworkbench.app.doctor;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.Version;
import org.gpibworkbench.app.log.LogRecorder;
import org.gpibworkbench.app.log.VerboseLog;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.bridge.backend.check.CheckResult;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.tool.doctor.Doctor;
import org.gpibworkbench.bridge.tool.doctor.DoctorReport;
import org.jspecify.annotations.Nullable;

/** The checks of the latest examination, as they come in. */
public final class DoctorViewModel {
    private final ConfigurationViewModel configuration;
    private final ObservableList<CheckResult> checks = FXCollections.observableArrayList();
    private final ObjectProperty<Optional<InterfaceName>> scope = new SimpleObjectProperty<>(Optional.empty());
    private final BooleanProperty busy = new SimpleBooleanProperty();
    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    private final BooleanProperty includeLog = new SimpleBooleanProperty(VerboseLog.isOn());
    private final LogRecorder log = new LogRecorder();

    public DoctorViewModel(ConfigurationViewModel configuration) {
        this.configuration = configuration;
        // The checks are always recorded, so that the log can be included afterwards without running them again.
        Runnable recordIfNeeded = () -> log.setRecording(includeLog.get() || busy.get());
        includeLog.subscribe(on -> recordIfNeeded.run());
        busy.subscribe(on -> recordIfNeeded.run());
    }

    /** Examines one interface, or everything. */
    public void examine(Optional<InterfaceName> only) {
        start(only, false);
    }

    void retest() {
        start(scope.get(), false);
    }

    /** Examines an interface whose checks were skipped, even though another program may be using it. */
    void connectAnyway(CheckResult heldBack) {
        start(heldBack.bus(), true);
    }

    void copyReport() {
        report(text -> {
            Nodes.copyToClipboard(text);
            configuration.jobs().statusMessageProperty().set("Copied the report, without user and host names");
        });
    }

    void saveReport(Path file) {
        report(text ->
                configuration.jobs().save(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)), problem::set));
    }

    private void report(Consumer<String> use) {
        List<CheckResult> all = List.copyOf(checks);
        Optional<String> included = includeLog.get() ? Optional.of(log.text()) : Optional.empty();
        configuration
                .jobs()
                .runQuietly(
                        () -> DoctorReport.forForum(all, included, Version.current(), configuration.workbench()), use);
    }

    /**
     * Starts an examination unless one is running. A second would mistake the first for another program using the
     * adapter.
     */
    private void start(Optional<InterfaceName> only, boolean mayDisturb) {
        if (busy.get()) {
            return;
        }
        scope.set(only);
        checks.clear();
        problem.set(null);
        busy.set(true);
        configuration
                .jobs()
                .start(
                        "Troubleshooting",
                        job -> new Doctor(
                                        configuration.workbench(),
                                        mayDisturb,
                                        check -> job.publish(() -> checks.add(check)),
                                        job.cancellation())
                                .examine(only),
                        () -> {
                            busy.set(false);
                            configuration
                                    .jobs()
                                    .statusMessageProperty()
                                    .set("Troubleshooting: " + DoctorReport.tally(checks));
                        },
                        failure -> {
                            busy.set(false);
                            problem.set(failure);
                        });
    }

    ObservableList<CheckResult> checks() {
        return checks;
    }

    /** The interface to examine, or empty to examine everything. */
    ObjectProperty<Optional<InterfaceName>> scopeProperty() {
        return scope;
    }

    /** While it is true, everything that the window does is logged, and the report includes the log. */
    BooleanProperty includeLogProperty() {
        return includeLog;
    }

    ReadOnlyBooleanProperty busyProperty() {
        return busy;
    }

    ObservableValue<@Nullable Problem> problemProperty() {
        return problem;
    }
}
