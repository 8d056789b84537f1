package org.gpibworkbench.app.explorer;

import java.util.function.Consumer;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.bus.BusViewModel;
import org.gpibworkbench.app.communicator.CommunicatorViewModel;
import org.gpibworkbench.app.interactive.InteractiveViewModel;
import org.gpibworkbench.app.screen.CaptureScreenViewModel;
import org.gpibworkbench.app.screen.CapturedInstrument;
import org.gpibworkbench.app.screen.PlotWaitViewModel;
import org.gpibworkbench.app.screen.UnsavedPictures;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.settings.SettingsViewModel;
import org.gpibworkbench.app.settings.UnsavedChangesGuard;
import org.gpibworkbench.app.share.ShareViewModel;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.app.ui.SideFiles;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.config.SettingsForm;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/** Creates the view models of an interface's and an instrument's tools, and gives each what it needs. */
final class ToolFactory {
    private final Workbench workbench;
    private final Jobs jobs;
    private final ConfigurationViewModel configuration;
    private final UnsavedChangesGuard unsaved;
    private final SideFiles sideFiles;
    private final UnsavedPictures unsavedPictures;

    ToolFactory(
            Workbench workbench,
            Jobs jobs,
            ConfigurationViewModel configuration,
            UnsavedChangesGuard unsaved,
            SideFiles sideFiles,
            UnsavedPictures unsavedPictures) {
        this.workbench = workbench;
        this.jobs = jobs;
        this.configuration = configuration;
        this.unsaved = unsaved;
        this.sideFiles = sideFiles;
        this.unsavedPictures = unsavedPictures;
    }

    SettingsViewModel settings(SettingsForm form, Consumer<SettingChanges> onSaved) {
        return new SettingsViewModel(form, configuration, jobs, unsaved, onSaved);
    }

    BusViewModel busPanel(InterfaceConnection connection, ObservableList<Address> listed) {
        return new BusViewModel(connection::bus, listed, connection.status().mayBeChecked(), jobs);
    }

    InteractiveViewModel interactive(InterfaceConnection connection) {
        return new InteractiveViewModel(connection.config(), workbench, configuration::get, jobs, connection::used);
    }

    ShareViewModel share(InterfaceConnection connection) {
        InterfaceName name = connection.config().name();
        return new ShareViewModel(
                name, workbench, configuration::get, jobs, sideFiles.get("share-" + name), connection::used);
    }

    PlotWaitViewModel plotWait(InterfaceConnection connection, ObservableList<Address> listed) {
        return new PlotWaitViewModel(
                connection.configProperty(), connection::bus, listed, jobs, sideFiles.get("plotter"), unsavedPictures);
    }

    CaptureScreenViewModel captureScreen(CapturedInstrument instrument) {
        return new CaptureScreenViewModel(instrument, workbench, jobs, configuration, unsaved, unsavedPictures);
    }

    CommunicatorViewModel communicator(Resource resource, InterfaceConnection connection, Runnable onAnswered) {
        return new CommunicatorViewModel(
                resource, connection::config, workbench, jobs, configuration, sideFiles, onAnswered);
    }
}
