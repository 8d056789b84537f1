package org.gpibworkbench.app.network;

import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import javafx.fxml.FXML;
import javafx.scene.Node;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.CheckBox;
import javafx.scene.control.Label;
import javafx.scene.control.TextField;
import javafx.scene.layout.GridPane;
import javafx.scene.layout.VBox;
import org.gpibworkbench.app.ui.FormDialog;
import org.gpibworkbench.app.ui.Fxml;
import org.gpibworkbench.app.ui.HelpTopic;
import org.gpibworkbench.app.ui.Nodes;
import org.gpibworkbench.app.ui.ProblemView;
import org.gpibworkbench.bridge.backend.discovery.IpSetup;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.MacAddress;

/** The content of the Network Settings dialog, which shows each current value beside the new one. */
public final class AddressView extends FormDialog {
    private static final String UNREPORTED = "Not reported";

    @FXML
    private Label heading;

    @FXML
    private GridPane values;

    @FXML
    private Label error;

    @FXML
    private VBox body;

    @FXML
    private Label progress;

    @FXML
    private ProblemView problem;

    AddressView(AddressViewModel model) {
        Fxml.load(this);
        HelpTopic.set(this, "adapters#network-settings");
        ReadOnlyObjectProperty<NetworkDevice> device = model.deviceProperty();
        heading.setText(device.get().model() + "   "
                + device.get().mac().map(MacAddress::toString).orElse(""));
        boolean writable = model.isWritable();
        ObservableValue<IpSettings> ip = device.map(NetworkDevice::ip);

        var dhcp = new CheckBox("From a DHCP server");
        dhcp.setId("dhcp");
        dhcp.selectedProperty().bindBidirectional(model.dhcp);
        row(
                "Addressing",
                ip.map(now -> now.dhcp().map(on -> on ? "DHCP" : "Static").orElse(UNREPORTED)),
                writable ? dhcp : new Label("DHCP, with a reservation"));
        row("IP address", ip.map(now -> now.address().toString()), field("ip", model.address, model.dhcp));
        row(
                "Subnet mask",
                ip.map(now -> now.mask().map(Ipv4Address::toString).orElse(UNREPORTED)),
                field("mask", model.mask, model.dhcp));
        row(
                "Gateway",
                ip.map(now -> now.gateway()
                        .map(given -> given.equals(Ipv4Address.NONE) ? "None" : given.toString())
                        .orElse(UNREPORTED)),
                writable ? field("gateway", model.gateway, model.dhcp) : new Label("Set by the DHCP server"));
        row(
                "Host name",
                device.map(now -> now.hostName().isEmpty() ? UNREPORTED : now.hostName()),
                writable ? new Label("Not configurable") : field("hostName", model.hostName, model.dhcp));
        values.disableProperty().bind(model.busyProperty());
        error.textProperty().bind(model.errorProperty());
        if (model.ipSetup() instanceof IpSetup.DhcpReservation setup) {
            var reservation = new ReservationView(model, setup);
            body.getChildren()
                    .add(EnetHelpView.appliesTo(device.get()) ? new EnetHelpView(model, reservation) : reservation);
        }
        Nodes.showText(progress, model.progressProperty());
        problem.show(model.problemProperty());
        refitOn(model.errorProperty(), model.progressProperty(), model.problemProperty());

        var apply = new ButtonType(writable ? "Apply" : "Watch for the New Address", ButtonBar.ButtonData.APPLY);
        getButtonTypes().setAll(apply, ButtonType.CLOSE);
        button(apply, model.cannotApply(), model::apply).getStyleClass().add("accent");
    }

    private void row(String label, ObservableValue<String> now, Node after) {
        var key = new Label(label);
        key.getStyleClass().add("key");
        key.setLabelFor(after);
        var before = new Label();
        before.textProperty().bind(now);
        values.addRow(values.getRowCount(), key, before, after);
    }

    private static TextField field(String id, StringProperty text, ObservableValue<Boolean> disabled) {
        var field = new TextField();
        field.setId(id);
        field.textProperty().bindBidirectional(text);
        field.disableProperty().bind(disabled);
        return field;
    }
}
