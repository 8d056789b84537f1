package org.gpibworkbench.app.shell;

import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import javafx.scene.AccessibleAttribute;
import javafx.scene.Node;
import javafx.scene.Parent;
import javafx.scene.control.ComboBoxBase;
import javafx.scene.control.Control;
import javafx.scene.control.IndexedCell;
import javafx.scene.control.Labeled;
import javafx.scene.control.TabPane;
import javafx.scene.text.Text;
import javafx.stage.Window;

/** What is wrong with the windows on screen: controls that a screen reader cannot name, and labels that are cut short. */
final class Blemishes {
    private Blemishes() {}

    static Set<String> onScreen() {
        var found = new TreeSet<String>();
        Window.getWindows().forEach(window -> inspect(window.getScene().getRoot(), found::add));
        return found;
    }

    private static void inspect(Node node, Consumer<String> report) {
        // A row shows data, which may be of any length.
        if (!node.isVisible() || node instanceof IndexedCell<?>) {
            return;
        }
        if (node instanceof Control control && control.isFocusTraversable() && !isNamed(control)) {
            report.accept("No accessible name: " + control.getClass().getSimpleName() + " #" + control.getId());
        }
        if (node instanceof Labeled label && isCutShort(label)) {
            report.accept("Cut short: " + label.getText());
        }
        if (node instanceof Parent parent && !(node instanceof ComboBoxBase<?>)) {
            parent.getChildrenUnmodifiable().forEach(child -> inspect(child, report));
        }
    }

    private static boolean isNamed(Control control) {
        return hasText(control.getAccessibleText())
                || (control instanceof Labeled label && hasText(label.getText()))
                || control.queryAccessibleAttribute(AccessibleAttribute.LABELED_BY) != null
                || control instanceof TabPane;
    }

    private static boolean isCutShort(Labeled label) {
        return label.getChildrenUnmodifiable().stream()
                .anyMatch(child -> child instanceof Text drawn
                        && drawn.getText().endsWith("...")
                        && !drawn.getText().equals(label.getText()));
    }

    private static boolean hasText(String text) {
        return text != null && !text.isBlank();
    }
}
