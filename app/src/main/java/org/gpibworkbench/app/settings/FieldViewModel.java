package org.gpibworkbench.app.settings;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.bridge.config.DeviceTemplate;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.config.SettingsForm;
import org.gpibworkbench.bridge.core.LiveSettings;
import org.gpibworkbench.bridge.gpib.GpibException;

/** One setting while it is being edited. Its value is held as the text that the window shows. */
public final class FieldViewModel {
    private final Field<?> field;
    private final StringProperty text = new SimpleStringProperty("");
    private final StringProperty error = new SimpleStringProperty("");
    private final BooleanProperty changed = new SimpleBooleanProperty();
    private final StringProperty defaultLabel = new SimpleStringProperty("");
    private final StringProperty unavailable = new SimpleStringProperty("");
    private final StringProperty driverNote = new SimpleStringProperty("");
    private final BooleanProperty canOverrideDriver = new SimpleBooleanProperty();
    private final ObservableList<String> choices = FXCollections.observableArrayList();
    private final Map<String, String> hints = new HashMap<>();

    private SettingsForm form;
    private Optional<LiveSettings> live = Optional.empty();
    /** Whether the value is to be saved, rather than left to the default. */
    private boolean explicit;

    public FieldViewModel(Field<?> field, SettingsForm form) {
        this.field = field;
        this.form = form;
        choices.setAll(field.choices());
        text.addListener((property, before, now) -> {
            explicit = differs() || this.form.saved().has(field);
            updateState();
        });
        revert();
    }

    /** Updates the row with newer saved settings. A value that the user has edited is kept. */
    void follow(SettingsForm latest) {
        boolean keep = changed.get();
        form = latest;
        if (keep) {
            updateState();
        } else {
            revert();
        }
    }

    void follow(LiveSettings latest) {
        live = Optional.of(latest);
        updateState();
    }

    void revert() {
        show(form.values(), form.saved().has(field));
    }

    void restoreDefault() {
        show(form.defaults(), false);
    }

    /** Marks the displayed value to be saved even though it is the default, so that it is sent to the driver. */
    void overrideDriver() {
        explicit = true;
        updateState();
    }

    /** Offers these values as suggestions, each with a short description. */
    public void suggest(Map<String, String> described) {
        String typed = text.get();
        hints.putAll(described);
        choices.setAll(described.keySet());
        text.set(typed);
    }

    public SettingChanges addTo(SettingChanges changes) throws GpibException {
        if (!changed.get()) {
            return changes;
        }
        return explicit ? changes.setText(field, text.get()) : changes.reset(field);
    }

    private void show(Settings values, boolean saved) {
        text.set(values.label(field));
        explicit = saved;
        updateState();
    }

    private void updateState() {
        // For a driver option or a value that an instrument inherits, saving the default differs from saving nothing.
        boolean explicitDefaultMatters = field.option().isPresent() && !(form.entry() instanceof DeviceTemplate);
        changed.set(
                differs() || (explicitDefaultMatters && explicit != form.saved().has(field)));
        defaultLabel.set(
                field.group() == Field.Group.NAME ? "" : form.defaults().label(field));
        unavailable.set(live.map(known -> known.unavailable().get(field))
                .orElse(form.unavailable().getOrDefault(field, "")));

        Optional<String> refusal = live.map(known -> known.refused().get(field));
        Optional<String> other = live.map(LiveSettings::values)
                .filter(values -> values.has(field)
                        && !values.get(field).equals(form.values().get(field)))
                .map(values -> values.label(field));
        driverNote.set(refusal.map(reason -> "The driver refused this value. " + reason)
                .or(() -> other.map(label -> "The driver now has " + label + "."))
                .orElse(""));
        canOverrideDriver.set(other.isPresent()
                && !explicit
                && !changed.get()
                && unavailable.get().isEmpty());
    }

    /** Returns whether the text differs from the saved value, and updates the error message. */
    private boolean differs() {
        try {
            Object value = field.parse(text.get());
            error.set("");
            return !value.equals(form.values().get(field));
        } catch (GpibException e) {
            error.set(e.problem().remedy());
            return true;
        }
    }

    public Field<?> field() {
        return field;
    }

    public StringProperty textProperty() {
        return text;
    }

    /** The advice to show for invalid text, or an empty string if the text is valid. */
    public ReadOnlyStringProperty errorProperty() {
        return error;
    }

    ReadOnlyBooleanProperty changedProperty() {
        return changed;
    }

    /** The field's help and default value, or else the reason that it cannot be changed. */
    ObservableValue<String> help() {
        return Bindings.createStringBinding(
                () -> !unavailable.get().isEmpty()
                        ? unavailable.get()
                        : field.help() + (defaultLabel.get().isEmpty() ? "" : " Default: " + defaultLabel.get() + "."),
                unavailable,
                defaultLabel);
    }

    /**
     * Whether the field is disabled. A value that the driver refused stays editable, so that the user can correct it.
     */
    BooleanBinding isUnavailable() {
        return unavailable.isNotEmpty().and(driverNote.isEmpty());
    }

    ReadOnlyStringProperty driverNoteProperty() {
        return driverNote;
    }

    ReadOnlyBooleanProperty canOverrideDriverProperty() {
        return canOverrideDriver;
    }

    ObservableList<String> choices() {
        return choices;
    }

    String hint(String choice) {
        return hints.getOrDefault(choice, "");
    }
}
