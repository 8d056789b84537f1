package org.gpibworkbench.app.page;

import java.util.List;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** What the window offers to a {@link Page}. */
public interface PageContext {
    /** Returns the configuration, which also gives access to the workbench and to background jobs. */
    ConfigurationViewModel configuration();

    /** The interfaces in the tree. */
    List<InterfaceName> interfaceNames();

    /** The names that a new interface can take. */
    List<InterfaceName> freeNames();

    /** The VISA resource names of the instruments in the tree. */
    List<String> instrumentNames();

    /** Shows an interface in place of the page. */
    void select(InterfaceName name);
}
