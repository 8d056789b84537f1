package org.gpibworkbench.app.shell;

import java.nio.file.Path;
import javafx.scene.control.Alert;
import javafx.scene.control.ButtonBar;
import javafx.scene.control.ButtonType;
import javafx.scene.control.Dialog;
import javafx.scene.image.ImageView;
import javafx.scene.layout.Region;
import javafx.stage.Window;
import org.gpibworkbench.app.Version;
import org.gpibworkbench.app.explorer.NewInterfaceView;
import org.gpibworkbench.app.explorer.NewInterfaceViewModel;
import org.gpibworkbench.app.ui.Theme;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** The few dialogs that the window has. They are for decisions; errors are shown in place. */
final class Dialogs {
    private final Window owner;

    Dialogs(Window owner) {
        this.owner = owner;
    }

    void addInterface(NewInterfaceViewModel model) {
        var dialog = new Dialog<ButtonType>();
        dialog.setDialogPane(new NewInterfaceView(model, dialog::close));
        show(dialog, "Add Interface");
    }

    void confirmRemoval(InterfaceName name, Runnable remove) {
        var yes = new ButtonType("Remove", ButtonBar.ButtonData.OK_DONE);
        var alert = new Alert(
                Alert.AlertType.CONFIRMATION, "Its settings and transcripts go with it.", yes, ButtonType.CANCEL);
        alert.setHeaderText("Remove " + name + "?");
        alert.setOnHidden(event -> {
            if (yes.equals(alert.getResult())) {
                remove.run();
            }
        });
        show(alert, "Remove Interface");
    }

    void about(Path configuration) {
        var alert = new Alert(
                Alert.AlertType.INFORMATION,
                "Scan a GPIB bus and talk to its instruments.\n\nConfiguration: " + configuration);
        alert.setHeaderText(MainWindow.TITLE + " " + Version.current());
        alert.setGraphic(new ImageView(Theme.icons().get(1)));
        show(alert, "About");
    }

    private void show(Dialog<?> dialog, String title) {
        dialog.setTitle(title);
        dialog.initOwner(owner);
        dialog.getDialogPane().setMinHeight(Region.USE_PREF_SIZE);
        dialog.show();
    }
}
