package org.gpibworkbench.app.interchange;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * One of the choices in the Import or Export dialog.
 *
 * @param prompt the prompt of the text field
 * @param action the label of the button that runs the import or export
 */
record ImportExportFormat(String title, String prompt, Browse browse, String action, Planner planner) {
    /** How the text field can be filled. */
    enum Browse {
        NOT_A_FILE,
        OPEN,
        SAVE
    }

    /** Computes a preview in the background, without changing anything. */
    interface Planner {
        Plan plan(String typed, Cancellation cancellation) throws GpibException;
    }

    /**
     * A preview of an import or export.
     *
     * @param step the action that applies the plan, or empty if nothing would change
     */
    record Plan(String preview, List<String> warnings, Optional<Step> step) {}

    interface Step {
        ConfigurationViewModel.Notice run() throws GpibException;
    }
}
