package org.gpibworkbench.app.interchange;

import java.util.List;
import java.util.Optional;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/** An import or an export: choose a route, see what it would do, and then do it. */
public final class InterchangeViewModel {
    private final ConfigurationViewModel configuration;
    private final List<ImportExportFormat> routes;
    private final ObjectProperty<ImportExportFormat> route;
    private final StringProperty typed = new SimpleStringProperty("");
    private final ObjectProperty<ImportExportFormat.@Nullable Plan> plan = new SimpleObjectProperty<>();
    private final BooleanProperty busy = new SimpleBooleanProperty();
    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();

    private InterchangeViewModel(ConfigurationViewModel configuration, List<ImportExportFormat> routes) {
        this.configuration = configuration;
        this.routes = routes;
        this.route = new SimpleObjectProperty<>(routes.get(0));
        route.subscribe((before, now) -> forgetPlan());
        typed.subscribe((before, now) -> forgetPlan());
    }

    public static InterchangeViewModel importing(ConfigurationViewModel configuration) {
        return new InterchangeViewModel(configuration, new ImportExportFormats(configuration.workbench()).imports());
    }

    public static InterchangeViewModel exporting(ConfigurationViewModel configuration) {
        return new InterchangeViewModel(configuration, new ImportExportFormats(configuration.workbench()).exports());
    }

    void preview() {
        ImportExportFormat chosen = route.get();
        String text = typed.get();
        forgetPlan();
        busy.set(true);
        configuration
                .jobs()
                .start(
                        "Preparing the preview",
                        job -> chosen.planner().plan(text, job.cancellation()),
                        ready -> {
                            busy.set(false);
                            plan.set(ready);
                        },
                        this::failed);
    }

    /** Carries out what was previewed, and then runs {@code done}. */
    void carryOut(Runnable done) {
        Optional.ofNullable(plan.get()).flatMap(ImportExportFormat.Plan::step).ifPresent(step -> {
            busy.set(true);
            configuration.save(
                    "Saving",
                    job -> step.run(),
                    notice -> {
                        configuration.noticeProperty().set(notice);
                        done.run();
                    },
                    this::failed);
        });
    }

    private void forgetPlan() {
        plan.set(null);
        problem.set(null);
    }

    private void failed(Problem cause) {
        busy.set(false);
        problem.set(cause);
    }

    List<ImportExportFormat> routes() {
        return routes;
    }

    ObjectProperty<ImportExportFormat> routeProperty() {
        return route;
    }

    StringProperty typedProperty() {
        return typed;
    }

    ReadOnlyObjectProperty<ImportExportFormat.@Nullable Plan> planProperty() {
        return plan;
    }

    ReadOnlyBooleanProperty busyProperty() {
        return busy;
    }

    ObservableValue<Boolean> cannotCarryOut() {
        return busy.flatMap(working -> plan.map(ready -> working || ready.step().isEmpty()))
                .orElse(true);
    }

    ReadOnlyObjectProperty<@Nullable Problem> problemProperty() {
        return problem;
    }
}
