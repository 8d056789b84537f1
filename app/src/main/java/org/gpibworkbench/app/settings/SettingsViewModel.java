package org.gpibworkbench.app.settings;

import java.util.List;
import java.util.function.Consumer;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.config.ConfigEntry;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.config.SettingsForm;
import org.gpibworkbench.bridge.core.LiveSettings;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.jspecify.annotations.Nullable;

/** The editor of one interface, instrument or template. It saves only what the user changed. */
public final class SettingsViewModel implements UnsavedChangesGuard.Editor {
    private final ConfigurationViewModel configuration;
    private final Jobs jobs;
    private final UnsavedChangesGuard unsaved;
    private final Consumer<SettingChanges> onSaved;
    private final List<FieldViewModel> rows;
    private final BooleanProperty changed = new SimpleBooleanProperty();
    private final BooleanProperty invalid = new SimpleBooleanProperty();
    private final BooleanProperty saving = new SimpleBooleanProperty();
    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    private final StringProperty hardware = new SimpleStringProperty("");
    private SettingsForm form;

    public SettingsViewModel(
            SettingsForm form,
            ConfigurationViewModel configuration,
            Jobs jobs,
            UnsavedChangesGuard unsaved,
            Consumer<SettingChanges> onSaved) {
        this.form = form;
        this.configuration = configuration;
        this.jobs = jobs;
        this.unsaved = unsaved;
        this.onSaved = onSaved;
        this.rows = form.fields().stream()
                .map(field -> new FieldViewModel(field, form))
                .toList();
        for (FieldViewModel row : rows) {
            row.changedProperty().subscribe((before, now) -> updateState());
            row.errorProperty().subscribe((before, now) -> updateState());
        }
        if (form.entry() instanceof InterfaceConfig bus) {
            SuggestedValues.offerTo(rows, InterfaceProvider.of(bus), jobs);
        }
    }

    /**
     * Updates the editor with newer saved settings, from this window or another program. Values that the user has
     * edited are kept.
     */
    public void follow(SettingsForm latest) {
        form = latest;
        rows.forEach(row -> row.follow(latest));
    }

    /** Updates the editor with the driver's current values. */
    public void follow(LiveSettings live) {
        rows.forEach(row -> row.follow(live));
        hardware.set("Through " + live.driver()
                + (live.serialNumber().isEmpty() ? "." : ", serial number " + live.serialNumber() + "."));
    }

    /** Saves the changes, and runs {@code next} only if all of them were saved. */
    @Override
    public void save(Runnable next) {
        SettingChanges changes = SettingChanges.NONE;
        try {
            for (FieldViewModel row : rows) {
                changes = row.addTo(changes);
            }
        } catch (GpibException e) {
            problem.set(e.problem());
            return;
        }
        store(form.entry(), changes, next);
    }

    @Override
    public void revert() {
        rows.forEach(FieldViewModel::revert);
        problem.set(null);
    }

    void restoreDefaults() {
        rows.stream().filter(row -> form.restorable().contains(row.field())).forEach(FieldViewModel::restoreDefault);
    }

    /** Drops the changes of an editor whose entry has been removed, so that the user is not asked about them. */
    public void abandon() {
        unsaved.abandon(this);
    }

    private void store(ConfigEntry entry, SettingChanges changes, Runnable next) {
        saving.set(true);
        configuration.change(
                entry,
                changes,
                () -> {
                    saving.set(false);
                    revert();
                    jobs.statusMessageProperty().set("Saved the settings of " + title());
                    onSaved.accept(changes);
                    next.run();
                },
                cause -> {
                    saving.set(false);
                    problem.set(cause);
                });
    }

    private void updateState() {
        changed.set(rows.stream().anyMatch(row -> row.changedProperty().get()));
        invalid.set(rows.stream().anyMatch(row -> !row.errorProperty().get().isEmpty()));
        if (changed.get()) {
            unsaved.editing(this);
        }
    }

    @Override
    public boolean hasChanges() {
        return changed.get();
    }

    @Override
    public String title() {
        return form.entry().title();
    }

    List<FieldViewModel> rows() {
        return rows;
    }

    /** Returns a note on which of an interface's settings affect other programs. It is empty for other entries. */
    String sharing() {
        return form.entry() instanceof InterfaceConfig bus
                ? InterfaceProvider.of(bus).sharingNote()
                : "";
    }

    /** The model and the serial number, once the driver has reported them. */
    ReadOnlyStringProperty hardwareProperty() {
        return hardware;
    }

    ReadOnlyBooleanProperty changedProperty() {
        return changed;
    }

    BooleanBinding cannotSave() {
        return changed.not().or(invalid).or(isLocked());
    }

    BooleanBinding isLocked() {
        return saving.or(configuration.isReadOnly());
    }

    /** The reason that settings cannot be saved, or null if they can. */
    ReadOnlyObjectProperty<@Nullable Problem> readOnlyProperty() {
        return configuration.readOnlyProperty();
    }

    ReadOnlyObjectProperty<@Nullable Problem> problemProperty() {
        return problem;
    }
}
