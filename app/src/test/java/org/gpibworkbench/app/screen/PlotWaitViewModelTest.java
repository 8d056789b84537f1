package org.gpibworkbench.app.screen;

import static org.assertj.core.api.Assertions.assertThat;

import javafx.beans.property.SimpleObjectProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.testing.QueuedUiThread;
import org.gpibworkbench.app.testing.ViewModelTestBase;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.app.ui.SideFile;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.format.picture.PictureFormat;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlotWaitViewModelTest extends ViewModelTestBase {
    private final ObservableList<Address> instruments = FXCollections.observableArrayList(Address.of(5, 1));

    @ParameterizedTest
    @ValueSource(strings = {"", "31", "-1", "5.0", "five", "99999999999"})
    void doesNotStartWithoutAPrimaryAddress(String typed) {
        PlotWaitViewModel model = open(InterfaceProviders.DEMO, jobs);
        background.hold();

        model.address.set(typed);
        model.start();

        assertThat(model.obstacle().get().what()).contains("is not a plotter's address");
        assertThat(model.pictures().runningProperty().get()).isFalse();
        model.talkOnly.set(true);
        assertThat(model.obstacle().get()).isNull();
    }

    @Test
    void refusesAnInstrumentsAddressWhileThatInstrumentIsListed() {
        PlotWaitViewModel model = open(lab.start("prologix", folder), jobs);
        assertThat(model.obstacle().get().what()).isEqualTo("An instrument has address 5.");
        assertThat(model.hasPlotKeyProperty().get()).isFalse();

        instruments.clear();

        assertThat(model.obstacle().get()).isNull();
        assertThat(model.instructions().get()).contains("address to 5");
    }

    @Test
    void theDemoBenchAllowsOnlyTheCustomaryAddressToBeShared() {
        PlotWaitViewModel model = open(InterfaceProviders.DEMO, jobs);
        instruments.add(Address.of(7));
        assertThat(model.obstacle().get()).isNull();

        model.address.set("7");

        assertThat(model.obstacle().get().what()).isEqualTo("An instrument has address 7.");
    }

    @Test
    void anAdapterThatCannotListenSaysWhy() {
        PlotWaitViewModel model = open(lab.start("vxi11", folder), jobs);

        assertThat(model.obstacle().get().code()).hasValue(ErrorCode.ECAP);
        assertThat(model.instructions().get()).isEmpty();
    }

    @Test
    void stoppingKeepsWhatHasComeAndTheModeIsRemembered() throws Exception {
        var uiThread = new QueuedUiThread();
        PlotWaitViewModel model = open(InterfaceProviders.DEMO, uiThread.threadedJobs());
        ReceivedPicturesViewModel pictures = model.pictures();
        model.talkOnly.set(true);

        model.start();
        assertThat(model.isReadyForKey().get()).isFalse();
        uiThread.runUntil(model.isReadyForKey()::get);
        model.pressPlotKey();
        uiThread.runUntil(() -> pictures.picture().pictureProperty().get() != null);
        pictures.stop();
        uiThread.runUntil(() -> !pictures.runningProperty().get());

        assertThat(pictures.selected.get().picture().format()).isEqualTo(PictureFormat.HPGL);
        assertThat(open(InterfaceProviders.DEMO, jobs).talkOnly.get()).isTrue();
    }

    private PlotWaitViewModel open(InterfaceConfig config, Jobs runner) {
        return new PlotWaitViewModel(
                new SimpleObjectProperty<>(config),
                () -> workbench.bus(config),
                instruments,
                runner,
                new SideFile(configFile(), "plotter", jobs),
                new UnsavedPictures(runner));
    }
}
