package org.gpibworkbench.app.ui;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.log.ErrorLog;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.io.AtomicFile;
import org.gpibworkbench.bridge.util.io.FileFailure;

/** Runs work in the background and delivers each result on the JavaFX thread, so that the window stays responsive. */
public final class Jobs {
    private static final String READY = "Ready";

    private final Executor background;
    private final Executor ui;
    private final ObservableList<Job> running = FXCollections.observableArrayList();
    private final StringProperty statusMessage = new SimpleStringProperty(READY);

    public Jobs(Executor background, Executor ui) {
        this.background = background;
        this.ui = ui;
    }

    /** Starts work. Exactly one of the two callbacks runs afterwards, on the JavaFX thread. */
    public <T> void start(String description, Work<T> work, Consumer<T> done, Consumer<Problem> failed) {
        var job = new Job(description, ui);
        running.add(job);
        launch(job, work, done, failed);
    }

    /** Starts work that has no result. */
    public void start(String description, Task task, Runnable done, Consumer<Problem> failed) {
        start(description, asWork(task), job -> done.run(), failed);
    }

    /**
     * Starts work that continues while the user does other things. The status bar does not list it, and
     * {@link #cancelAll} does not cancel it.
     */
    public Job startUnlisted(String description, Task task, Runnable done, Consumer<Problem> failed) {
        var job = new Job(description, ui);
        launch(job, asWork(task), same -> done.run(), failed);
        return job;
    }

    /** Runs work that is too slow for the JavaFX thread, but that the user does not need to see or cancel. */
    public <T> void runQuietly(Callable<T> work, Consumer<T> done) {
        background.execute(() -> {
            try {
                T result = work.call();
                ui.execute(() -> done.accept(result));
            } catch (Exception | Error e) {
                ErrorLog.report(e);
                ui.execute(() -> statusMessage.set("That could not be shown: " + e));
            }
        });
    }

    /** Runs work that the status bar does not list. Exactly one of the two callbacks runs afterwards. */
    public <T> void runQuietly(String description, Work<T> work, Consumer<T> done, Consumer<Problem> failed) {
        launch(new Job(description, ui), work, done, failed);
    }

    /** Runs an update on the JavaFX thread. */
    public void publish(Runnable update) {
        ui.execute(update);
    }

    /** Writes a file that the user has named. An existing file is replaced only if the whole write succeeds. */
    public void save(Path file, AtomicFile.Content content, Consumer<Problem> failed) {
        save(file, content, () -> {}, failed);
    }

    /** Writes a file that the user has named, and runs {@code saved} if the whole write succeeds. */
    public void save(Path file, AtomicFile.Content content, Runnable saved, Consumer<Problem> failed) {
        Task write = job -> {
            try {
                AtomicFile.write(file, content);
            } catch (IOException e) {
                throw FileFailure.unwritable(file, e);
            }
        };
        Runnable done = () -> {
            statusMessage.set("Saved " + file);
            saved.run();
        };
        start("Saving " + file.getFileName(), write, done, failed);
    }

    public void cancelAll() {
        running.forEach(job -> cancel(job.cancellation()));
    }

    /** Cancels in the background, because cancelling may have to end a process, which would block the JavaFX thread. */
    public void cancel(Cancellation cancellation) {
        background.execute(cancellation::cancel);
    }

    /** Returns the running jobs, oldest first. */
    public ObservableList<Job> running() {
        return running;
    }

    /** The latest outcome, for the status bar. */
    public StringProperty statusMessageProperty() {
        return statusMessage;
    }

    public void clearStatusMessage() {
        statusMessage.set(READY);
    }

    private <T> void launch(Job job, Work<T> work, Consumer<T> done, Consumer<Problem> failed) {
        background.execute(() -> {
            Runnable outcome = attempt(job, work, done, failed);
            ui.execute(() -> {
                running.remove(job);
                outcome.run();
            });
        });
    }

    private static Work<Job> asWork(Task task) {
        return job -> {
            task.run(job);
            return job;
        };
    }

    private <T> Runnable attempt(Job job, Work<T> work, Consumer<T> done, Consumer<Problem> failed) {
        Problem problem;
        try {
            T result = work.run(job);
            return () -> done.accept(result);
        } catch (GpibException e) {
            problem = e.problem();
        } catch (RuntimeException | Error e) {
            ErrorLog.report(e);
            problem = new Problem(
                    job.description() + " failed unexpectedly.",
                    e.toString(),
                    "Try again, and report this if it recurs.");
        }
        return report(problem, failed);
    }

    private Runnable report(Problem problem, Consumer<Problem> failed) {
        return () -> {
            statusMessage.set(problem.headline());
            failed.accept(problem);
        };
    }

    /** Blocking work with a result. */
    public interface Work<T> {
        T run(Job job) throws GpibException;
    }

    /** Blocking work without a result. */
    public interface Task {
        void run(Job job) throws GpibException;
    }
}
