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
    private final BooleanProperty canInsist = new SimpleBooleanProperty();
    private final ObservableList<String> choices = FXCollections.observableArrayList();
    private final Map<String, String> hints = new HashMap<>();

    private SettingsForm form;
    private Optional<LiveSettings> live = Optional.empty();
    /** Whether the value is to be saved, rather than left to the default. */
    private boolean own;

    public FieldViewModel(Field<?> field, SettingsForm form) {
        this.field = field;
        this.form = form;
        choices.setAll(field.choices());
        text.addListener((property, before, now) -> {
            own = differs() || this.form.saved().has(field);
            review();
        });
        revert();
    }

    /** Takes newer saved settings. What the user has changed stays. */
    void follow(SettingsForm latest) {
        boolean keep = changed.get();
        form = latest;
        if (keep) {
            review();
        } else {
            revert();
        }
    }

    void follow(LiveSettings latest) {
        live = Optional.of(latest);
        review();
    }

    void revert() {
        show(form.values(), form.saved().has(field));
    }

    void restoreDefault() {
        show(form.defaults(), false);
    }

    /** Saves the value shown even though it is the default, so that the driver is given it. */
    void insist() {
        own = true;
        review();
    }

    /** Offers these values, each with a few words about it. */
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
        return own ? changes.setText(field, text.get()) : changes.reset(field);
    }

    private void show(Settings values, boolean saved) {
        text.set(values.label(field));
        own = saved;
        review();
    }

    private void review() {
        // To a driver, and for what an instrument inherits, a saved default is not the same as none.
        boolean owningCounts = field.option().isPresent() && !(form.entry() instanceof DeviceTemplate);
        changed.set(differs() || (owningCounts && own != form.saved().has(field)));
        defaultLabel.set(
                field.group() == Field.Group.NAME ? "" : form.defaults().label(field));
        unavailable.set(live.map(known -> known.unavailable().get(field))
                .orElse(form.unavailable().getOrDefault(field, "")));

        Optional<String> refusal = live.map(known -> known.refused().get(field));
        Optional<String> other = live.map(LiveSettings::values)
                .filter(values -> values.has(field)
                        && !values.get(field).equals(form.values().get(field)))
                .map(values -> values.label(field));
        driverNote.set(refusal.map(reason -> "The driver refused this. " + reason)
                .or(() -> other.map(label -> "The driver now has " + label + "."))
                .orElse(""));
        canInsist.set(
                other.isPresent() && !own && !changed.get() && unavailable.get().isEmpty());
    }

    /** Whether the text is anything but the saved value. It also notes what is wrong with it. */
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

    /** What to type instead, or empty. */
    public ReadOnlyStringProperty errorProperty() {
        return error;
    }

    ReadOnlyBooleanProperty changedProperty() {
        return changed;
    }

    /** Its help and its default; or why it cannot be changed. */
    ObservableValue<String> help() {
        return Bindings.createStringBinding(
                () -> !unavailable.get().isEmpty()
                        ? unavailable.get()
                        : field.help() + (defaultLabel.get().isEmpty() ? "" : " Default: " + defaultLabel.get() + "."),
                unavailable,
                defaultLabel);
    }

    /** A value that the driver refused stays editable, or it could never be taken back. */
    BooleanBinding isUnavailable() {
        return unavailable.isNotEmpty().and(driverNote.isEmpty());
    }

    ReadOnlyStringProperty driverNoteProperty() {
        return driverNote;
    }

    ReadOnlyBooleanProperty canInsistProperty() {
        return canInsist;
    }

    ObservableList<String> choices() {
        return choices;
    }

    String hint(String choice) {
        return hints.getOrDefault(choice, "");
    }
}
