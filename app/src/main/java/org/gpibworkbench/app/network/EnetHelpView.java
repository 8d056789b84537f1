package org.gpibworkbench.app.network;

import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import javafx.beans.value.ObservableValue;
import javafx.fxml.FXML;
import javafx.scene.control.Button;
import javafx.scene.control.Label;
import javafx.scene.control.Spinner;
import javafx.scene.control.SpinnerValueFactory.IntegerSpinnerValueFactory;
import javafx.scene.control.Tab;
import javafx.scene.control.TabPane;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.backend.enet.Enet100Facts;
import org.gpibworkbench.bridge.backend.enet.EnetProvider;
import org.gpibworkbench.bridge.backend.enet.NiUtilities;

/**
 * Help for a GPIB-ENET/100: changing its settings by DHCP reservation or with NI's utility, updating its firmware, and
 * decoding its blinking light.
 */
public final class EnetHelpView extends TabPane {
    private static final int MAX_FLASHES = 9;

    @FXML
    private Tab reservationTab;

    @FXML
    private Button configurator;

    @FXML
    private Label configuratorPath;

    @FXML
    private Label firmware;

    @FXML
    private Button updater;

    @FXML
    private Label updaterPath;

    @FXML
    private Label pattern;

    @FXML
    private Spinner<Integer> longFlashes;

    @FXML
    private Spinner<Integer> shortFlashes;

    @FXML
    private Label code;

    EnetHelpView(AddressViewModel model, ReservationView reservation) {
        Fxml.load(this);
        reservationTab.setContent(reservation);

        EnetHelpViewModel utilities = model.enetHelp();
        offer(configurator, configuratorPath, utilities, NiUtilities::configurator);
        offer(updater, updaterPath, utilities, NiUtilities::updater);
        firmware.textProperty().bind(model.deviceProperty().map(device -> Enet100Facts.firmware(device.firmware())));

        pattern.setText(Enet100Facts.BLINK_PATTERN);
        longFlashes.setValueFactory(new IntegerSpinnerValueFactory(1, MAX_FLASHES));
        shortFlashes.setValueFactory(new IntegerSpinnerValueFactory(1, MAX_FLASHES));
        code.textProperty()
                .bind(longFlashes
                        .valueProperty()
                        .flatMap(tens ->
                                shortFlashes.valueProperty().map(units -> Enet100Facts.blinkCode(tens, units))));
    }

    static boolean appliesTo(NetworkDevice device) {
        return device.type() == EnetProvider.ENET100;
    }

    private static void offer(
            Button button, Label where, EnetHelpViewModel model, Function<NiUtilities, Optional<Path>> which) {
        ObservableValue<Optional<Path>> program = model.utilitiesProperty().map(which);
        Nodes.onAction(
                button, program.map(Optional::isEmpty), () -> program.getValue().ifPresent(model::start));
        where.textProperty()
                .bind(program.map(found -> found.map(Path::toString).orElse("Not found on this computer.")));
    }
}
