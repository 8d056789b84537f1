package org.gpibworkbench.app.interchange;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * One way in or out.
 *
 * @param prompt what the text field takes
 * @param action the button that carries it out
 */
record ImportExportFormat(String title, String prompt, Browse browse, String action, Planner planner) {
    /** How the text field can be filled. */
    enum Browse {
        NOT_A_FILE,
        OPEN,
        SAVE
    }

    /** Works out what would happen, in the background, and changes nothing. */
    interface Planner {
        Plan plan(String typed, Cancellation cancellation) throws GpibException;
    }

    /**
     * What would happen.
     *
     * @param step does it; empty if nothing would change
     */
    record Plan(String preview, List<String> warnings, Optional<Step> step) {}

    interface Step {
        ConfigurationViewModel.Notice run() throws GpibException;
    }
}
