package org.gpibworkbench.app.network;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.backend.enet.NiUtilities;
import org.gpibworkbench.bridge.gpib.Problem;

/** Looks for NI's utilities for the GPIB-ENET/100, and starts them. */
final class EnetHelpViewModel {
    private final Jobs jobs;
    private final Consumer<Problem> onProblem;
    private final ObjectProperty<NiUtilities> utilities = new SimpleObjectProperty<>(NiUtilities.in(List.of()));

    EnetHelpViewModel(Jobs jobs, Consumer<Problem> onProblem) {
        this.jobs = jobs;
        this.onProblem = onProblem;
        jobs.start("Looking for NI's utilities", job -> NiUtilities.ofThisMachine(), utilities::set, onProblem);
    }

    void start(Path utility) {
        jobs.start("Starting " + utility, job -> NiUtilities.start(utility), () -> {}, onProblem);
    }

    ReadOnlyObjectProperty<NiUtilities> utilitiesProperty() {
        return utilities;
    }
}
