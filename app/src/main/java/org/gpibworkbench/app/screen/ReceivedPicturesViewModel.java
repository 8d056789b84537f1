package org.gpibworkbench.app.screen;

import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.stream.Stream;
import javafx.beans.binding.Bindings;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.ReadOnlyStringProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.collections.FXCollections;
import javafx.collections.ObservableList;
import org.gpibworkbench.app.picture.PictureViewModel;
import org.gpibworkbench.app.ui.Job;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.format.picture.Picture;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.tool.screen.ScreenEnding;
import org.gpibworkbench.bridge.tool.screen.ScreenObserver;
import org.gpibworkbench.bridge.tool.screen.ScreenResult;
import org.jspecify.annotations.Nullable;

/**
 * The picture that is arriving from an instrument, and those that came before it. A new capture never replaces an
 * earlier picture, so a failure loses nothing.
 */
public final class ReceivedPicturesViewModel {
    static final int MAX_PICTURES = 10;

    /** The earlier picture that is shown. It is null if there is none, or while a new one is being drawn. */
    final ObjectProperty<@Nullable ReceivedPicture> selected = new SimpleObjectProperty<>();

    private final Jobs jobs;
    private final UnsavedPictures unsaved;
    private final String source;
    private final boolean isSimulated;
    private final PictureViewModel picture;
    private final ObservableList<ReceivedPicture> history = FXCollections.observableArrayList();
    private final ObservableList<Problem> problems = FXCollections.observableArrayList();
    private final BooleanProperty running = new SimpleBooleanProperty();
    private final ObjectProperty<@Nullable ReceivedPicture> latest = new SimpleObjectProperty<>();
    private final ObjectProperty<Bytes> undrawn = new SimpleObjectProperty<>(Bytes.EMPTY);
    private final StringProperty status = new SimpleStringProperty("");
    private final StringProperty byteCount = new SimpleStringProperty("");
    private Cancellation stop = new Cancellation();

    /** The latest preview, which counts as unsaved until the capture ends. */
    private Optional<ReceivedPicture> arriving = Optional.empty();

    /** Creates the view model. {@code source} names the instrument or the interface that the pictures come from. */
    ReceivedPicturesViewModel(Jobs jobs, UnsavedPictures unsaved, String source, boolean isSimulated) {
        this.jobs = jobs;
        this.unsaved = unsaved;
        this.source = source;
        this.isSimulated = isSimulated;
        this.picture = new PictureViewModel(jobs, unsaved::onExported);
        selected.subscribe((before, now) -> {
            // A finished picture takes the place of its last preview, and keeps the zoom.
            if (before != null) {
                picture.clear();
            }
            Optional.ofNullable(now).map(ReceivedPicture::picture).ifPresent(picture::show);
        });
    }

    /**
     * Receives a picture in the background, unless one is already being received.
     *
     * @param description what the status bar says meanwhile
     * @param ended is given the result, however the capture ended
     */
    void start(String description, Capturer capturer, Consumer<ScreenResult> ended) {
        if (running.get()) {
            return;
        }
        var token = new Cancellation();
        problems.clear();
        undrawn.set(Bytes.EMPTY);
        latest.set(null);
        status.set(description + "…");
        stop = token;
        running.set(true);
        Consumer<ScreenResult> finish = result -> {
            finish(result);
            ended.accept(result);
        };
        jobs.start(
                description,
                job -> {
                    try (Cancellation.Registration unused = job.cancellation().onCancel(token::cancel);
                            Cancellation.Registration unusedToo = token.onCancel(() -> job.publish(this::onStopping))) {
                        return capturer.capture(new Progress(job), token);
                    }
                },
                finish,
                problem -> finish.accept(ScreenResult.withoutData(
                        token.isCancelled() ? ScreenEnding.STOPPED : ScreenEnding.FAILED, problem)));
    }

    /** Stops the capture, if one is running, and keeps what has arrived. */
    public void stop() {
        jobs.cancel(stop);
    }

    /** Shows a problem in place of the last capture's problems. */
    void report(Problem problem) {
        problems.setAll(problem);
    }

    void saveUndrawn(Path file) {
        jobs.save(file, undrawn.get()::writeTo, problem -> problems.add(problem));
    }

    private void onStopping() {
        if (running.get()) {
            status.set("Stopping…");
        }
    }

    private void finish(ScreenResult result) {
        running.set(false);
        status.set("");
        byteCount.set("");
        setArriving(Optional.empty());
        boolean isAbandoned =
                result.ending() == ScreenEnding.STOPPED && result.raw().isEmpty();
        problems.setAll(Stream.concat(result.problem().filter(any -> !isAbandoned).stream(), result.warnings().stream())
                .toList());
        if (result.picture().isPresent()) {
            keep(ReceivedPicture.now(result.picture().get(), source, result.isWhole()));
        } else {
            undrawn.set(result.raw());
            removePreview();
        }
        String received = result.isEndAssumed()
                ? "Received the plot. It has no sign of an end, so check that nothing is missing"
                : "Received the picture";
        String outcome = result.problem()
                .map(Problem::headline)
                .orElse(result.isWhole() ? received : "Received an incomplete picture");
        // The user may have selected something else by now.
        String named = outcome.contains(source) ? outcome : source + ": " + outcome;
        jobs.statusMessageProperty().set(isAbandoned ? "Stopped before a picture arrived" : named);
    }

    /** Adds a picture. Whole and incomplete ones are counted apart, so that failures never push out a whole one. */
    private void keep(ReceivedPicture received) {
        history.add(0, received);
        unsaved.add(received);
        latest.set(received);
        selected.set(received);
        history.stream()
                .filter(other -> other.isWhole() == received.isWhole())
                .skip(MAX_PICTURES)
                .findFirst()
                .ifPresent(oldest -> {
                    history.remove(oldest);
                    unsaved.remove(oldest);
                });
    }

    private void setArriving(Optional<ReceivedPicture> preview) {
        arriving.ifPresent(unsaved::remove);
        arriving = preview;
        arriving.ifPresent(unsaved::add);
    }

    private void removePreview() {
        if (selected.get() == null) {
            picture.clear();
            selected.set(history.isEmpty() ? null : history.get(0));
        }
    }

    public ReadOnlyBooleanProperty runningProperty() {
        return running;
    }

    boolean isSimulated() {
        return isSimulated;
    }

    PictureViewModel picture() {
        return picture;
    }

    /** Returns the pictures that have arrived, newest first. */
    ObservableList<ReceivedPicture> history() {
        return history;
    }

    /** Returns what went wrong with the last capture. */
    ObservableList<Problem> problems() {
        return problems;
    }

    /** Whether the picture that is shown is not the outcome of the last capture. */
    BooleanBinding showsEarlierPicture() {
        return selected.isNotNull().and(Bindings.notEqual(selected, latest));
    }

    /** The bytes of the last capture, if nothing could be drawn from them. */
    ReadOnlyObjectProperty<Bytes> undrawnProperty() {
        return undrawn;
    }

    /** What the running capture is doing, in a sentence. */
    ReadOnlyStringProperty statusProperty() {
        return status;
    }

    /** How much the running capture has received. It is empty until the first byte. */
    ReadOnlyStringProperty byteCountProperty() {
        return byteCount;
    }

    /** Gets a picture from the bus. It runs on a background thread. */
    interface Capturer {
        ScreenResult capture(ScreenObserver observer, Cancellation stop) throws GpibException;
    }

    /**
     * Passes a capture's progress to the JavaFX thread. A plot may come in thousands of records, so a count or a preview
     * that is still waiting to be shown is replaced by the next.
     */
    private final class Progress implements ScreenObserver {
        private final Job job;
        private final AtomicReference<@Nullable Runnable> pendingCount = new AtomicReference<>();
        private final AtomicReference<@Nullable Runnable> pendingPreview = new AtomicReference<>();
        private boolean hasData;

        Progress(Job job) {
            this.job = job;
            // A wait may last for hours, and an indeterminate progress bar would be redrawn all that time.
            job.setProgress(0);
        }

        @Override
        public void status(String sentence) {
            job.publish(() -> status.set(sentence));
        }

        @Override
        public void progress(long received, OptionalLong announced) {
            if (!hasData) {
                hasData = true;
                status("Receiving the picture.");
                job.setProgress(-1);
            }
            publishLatest(pendingCount, () -> {
                byteCount.set(received + (announced.isPresent() ? " of " + announced.getAsLong() : "") + " bytes");
                announced.ifPresent(length -> job.setProgress((double) received / Math.max(1, length)));
            });
        }

        @Override
        public boolean wantsPreviews() {
            return true;
        }

        @Override
        public void preview(Picture partial) {
            publishLatest(pendingPreview, () -> {
                selected.set(null);
                picture.show(partial);
                setArriving(Optional.of(ReceivedPicture.now(partial, source, false)));
            });
        }

        private void publishLatest(AtomicReference<@Nullable Runnable> pending, Runnable update) {
            if (pending.getAndSet(update) == null) {
                job.publish(
                        () -> Objects.requireNonNull(pending.getAndSet(null)).run());
            }
        }
    }
}
