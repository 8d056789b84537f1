package org.gpibworkbench.app.page;

import javafx.scene.Node;
import org.gpibworkbench.app.ui.Desktop;
import org.kordamp.ikonli.feather.Feather;

/**
 * A tool that does not belong to one interface, such as Spy. The window lists it under the tree, and gives it an item
 * in the View menu and a shortcut. Every method is called on the JavaFX thread.
 */
public interface Page {
    String title();

    /** A few words, shown under the title, that say what the page is for. */
    String description();

    Feather icon();

    /** The topic that F1 opens, as {@link org.gpibworkbench.app.ui.HelpTopic} describes it. */
    String helpTopic();

    /** Builds the view when the page is first shown. The window keeps it from then on. */
    Node createView(Desktop desktop);

    /** Runs {@code proceed} if the window may close. A page with unsaved work asks the user first. */
    default void confirmClose(Desktop desktop, Runnable proceed) {
        proceed.run();
    }

    /** Stops any work that the page has running. It is called when the window has closed. */
    default void close() {}

    /** Creates a page as the window opens. It must be quick, and must not touch a bus or the network. */
    interface Factory {
        Page create(PageContext context);
    }
}
