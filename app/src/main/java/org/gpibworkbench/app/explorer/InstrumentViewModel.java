package org.gpibworkbench.app.explorer;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.value.ObservableValue;
import org.gpibworkbench.app.communicator.CommunicatorViewModel;
import org.gpibworkbench.app.screen.CaptureScreenViewModel;
import org.gpibworkbench.app.screen.CapturedInstrument;
import org.gpibworkbench.app.screen.ReceivedPicturesViewModel;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.settings.SettingsViewModel;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.SettingsForm;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.core.message.Identity;
import org.gpibworkbench.bridge.gpib.Resource;
import org.jspecify.annotations.Nullable;

/** One address on a bus, with what is known of the instrument there. */
public final class InstrumentViewModel implements ExplorerItem {
    private final InterfaceViewModel owner;
    private final Resource resource;
    private final ConfigurationViewModel configuration;
    private final ToolFactory tools;
    private final ObjectProperty<SettingsForm> form;
    private final ObjectProperty<Presence> presence = new SimpleObjectProperty<>(Presence.NOT_YET_SEEN);
    private final ObjectProperty<@Nullable Identification> identification = new SimpleObjectProperty<>();
    private @Nullable CommunicatorViewModel communicator;
    private @Nullable CaptureScreenViewModel screen;
    private @Nullable SettingsViewModel settings;

    InstrumentViewModel(
            InterfaceViewModel owner, Resource resource, ConfigurationViewModel configuration, ToolFactory tools) {
        this.owner = owner;
        this.resource = resource;
        this.configuration = configuration;
        this.form = new SimpleObjectProperty<>(formIn(configuration.get(), resource));
        this.tools = tools;
    }

    public Resource resource() {
        return resource;
    }

    public InstrumentConfig config() {
        return (InstrumentConfig) form.get().entry();
    }

    /** Returns the Communicator, which is created on first use so that a scan does not pay for it. */
    public CommunicatorViewModel communicator() {
        if (communicator == null) {
            communicator = tools.communicator(resource, owner.connection(), this::onAnswered);
        }
        return communicator;
    }

    CaptureScreenViewModel screen() {
        if (screen == null) {
            screen = tools.captureScreen(new CapturedInstrument(
                    resource, isSimulated(), identification, this::onIdentifiedAlone, this::onAnswered));
        }
        return screen;
    }

    public void identify() {
        owner.scanner().identify(List.of(this));
    }

    /** Removes the instrument from the list and deletes its settings. It is listed again if a scan finds it. */
    public void remove() {
        stopCapture();
        if (configuration.get().instruments().contains(config())) {
            configuration.apply(
                    "Removed " + title().getValue() + " with its settings.",
                    ConfigEdits.remove(config()),
                    () -> owner.instrumentList().unlist(this));
        } else {
            owner.instrumentList().unlist(this);
        }
    }

    SettingsViewModel settings() {
        if (settings == null) {
            settings = tools.settings(form.get(), changes -> {});
        }
        return settings;
    }

    void follow(Configuration latest) {
        form.set(formIn(latest, resource));
        if (communicator != null) {
            communicator.follow(latest);
        }
        if (settings != null) {
            settings.follow(form.get());
        }
    }

    AliasViewModel newAliasEditor() {
        return new AliasViewModel(this, form.get(), configuration);
    }

    /** Returns the instrument to local, if the Communicator has put it in remote. */
    void release() {
        Optional.ofNullable(communicator).ifPresent(CommunicatorViewModel::release);
    }

    /** Stops Capture Screen, if it is running. */
    void stopCapture() {
        Optional.ofNullable(screen).map(CaptureScreenViewModel::pictures).ifPresent(ReceivedPicturesViewModel::stop);
    }

    /** Discards the unsaved changes to its settings or to a recipe, after the instrument has left the list. */
    void abandonChanges() {
        Optional.ofNullable(settings).ifPresent(SettingsViewModel::abandon);
        Optional.ofNullable(screen).ifPresent(CaptureScreenViewModel::abandon);
    }

    /** Notes that a scan found a listener here. It may be another instrument than the one that was last identified. */
    void onFound() {
        presence.set(Presence.SEEN);
        identification.set(null);
    }

    /** Forgets that the instrument was seen and what it is, after its interface has been connected to another bus. */
    void forgetScan() {
        presence.set(Presence.NOT_YET_SEEN);
        identification.set(null);
    }

    void onIdentified(Identification answer) {
        identification.set(answer);
        if (!answer.reply().isEmpty()) {
            presence.set(Presence.SEEN);
        }
    }

    private void onIdentifiedAlone(Identification answer) {
        onIdentified(answer);
        owner.instrumentList().remember();
        owner.connection().used();
    }

    private void onAnswered() {
        presence.set(Presence.SEEN);
        owner.connection().used();
    }

    private static SettingsForm formIn(Configuration saved, Resource resource) {
        return SettingsForm.of(saved.instrument(resource), saved.settingsOf(resource.bus()));
    }

    InterfaceViewModel bus() {
        return owner;
    }

    ObjectProperty<Presence> presenceProperty() {
        return presence;
    }

    /** The instrument's identification, which is null until it has been queried. */
    ObjectProperty<@Nullable Identification> identificationProperty() {
        return identification;
    }

    /** Returns one field of the instrument's identity, or a dash if the field is unknown. */
    ObservableValue<String> field(Function<Identity, String> field) {
        return identification
                .map(known -> known.identity()
                        .map(field)
                        .filter(text -> !text.isEmpty())
                        .orElse("–"))
                .orElse("–");
    }

    ObservableValue<String> setting(Field<String> field) {
        return form.map(latest -> latest.saved().get(field));
    }

    /** Describes the instrument's identity, or why that is unknown, and notes if the instrument has not been seen. */
    ObservableValue<String> summary() {
        return presence.flatMap(now -> identification
                .map(known -> known.summary() + (now == Presence.SEEN ? "" : " (" + now.label + ")"))
                .orElse(now == Presence.SEEN ? "Listening, not identified" : "Not identified (" + now.label + ")"));
    }

    @Override
    public ObservableValue<String> title() {
        String unnamed = "Instrument at " + resource.address();
        ObservableValue<String> named = identification
                .map(known -> known.identity().map(Identity::name).orElse(unnamed))
                .orElse(unnamed);
        return setting(Fields.ALIAS).flatMap(alias -> alias.isEmpty() ? named : new SimpleStringProperty(alias));
    }

    @Override
    public ObservableValue<String> detail() {
        return presence.map(now -> resource + (now == Presence.SEEN ? "" : ", " + now.label));
    }

    @Override
    public ObservableValue<String> note() {
        return presence.map(now -> now == Presence.MISSED ? now.label : "");
    }

    @Override
    public ObservableValue<Boolean> needsAttention() {
        return presence.flatMap(now -> identification
                .map(known -> known.problem().isPresent())
                .orElse(false)
                .map(failed -> failed || now == Presence.MISSED));
    }

    @Override
    public boolean isSimulated() {
        return owner.isSimulated();
    }

    @Override
    public Optional<InterfaceViewModel> owner() {
        return Optional.of(owner);
    }

    /** Whether the instrument has been found by a scan, or has answered, since the window opened. */
    enum Presence {
        SEEN(""),
        NOT_YET_SEEN("not yet seen"),
        MISSED("not found");

        private final String label;

        Presence(String label) {
            this.label = label;
        }
    }
}
