package org.gpibworkbench.app.ui;

import java.util.concurrent.Executor;
import javafx.beans.property.DoubleProperty;
import javafx.beans.property.ReadOnlyDoubleProperty;
import javafx.beans.property.SimpleDoubleProperty;
import org.gpibworkbench.bridge.gpib.Cancellation;

/** One piece of work that is running in the background. */
public final class Job {
    private final String description;
    private final Executor ui;
    private final Cancellation cancellation = new Cancellation();
    private final DoubleProperty progress = new SimpleDoubleProperty(-1);

    Job(String description, Executor ui) {
        this.description = description;
        this.ui = ui;
    }

    public String description() {
        return description;
    }

    public Cancellation cancellation() {
        return cancellation;
    }

    /** The progress from 0 to 1, or a negative number while it is unknown. */
    public ReadOnlyDoubleProperty progressProperty() {
        return progress;
    }

    /** Sets the progress. Any thread may call it. */
    public void setProgress(double fraction) {
        publish(() -> progress.set(fraction));
    }

    /** Runs an update on the JavaFX thread, before the job's completion callback. */
    public void publish(Runnable update) {
        ui.execute(update);
    }
}
