package org.gpibworkbench.app.screen;

import java.util.Optional;
import javafx.beans.binding.BooleanBinding;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.value.ObservableValue;
import org.gpibworkbench.app.settings.ConfigurationViewModel;
import org.gpibworkbench.app.settings.UnsavedChangesGuard;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.core.message.Identity;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.tool.screen.ScreenCapture;
import org.gpibworkbench.bridge.tool.screen.ScreenEnding;
import org.gpibworkbench.bridge.tool.screen.ScreenRecipe;
import org.gpibworkbench.bridge.tool.screen.ScreenRecipes;
import org.jspecify.annotations.Nullable;

/**
 * Capture Screen on one instrument. It chooses a recipe, and sends no command that the user has not been shown. A recipe
 * that has brought a picture is remembered.
 */
public final class CaptureScreenViewModel {
    private final CapturedInstrument instrument;
    private final Workbench workbench;
    private final Jobs jobs;
    private final ConfigurationViewModel configuration;
    private final ReceivedPicturesViewModel pictures;
    private final RecipeEditorViewModel editor;
    private final ObjectProperty<RecipeOffer> offer = new SimpleObjectProperty<>(RecipeOffer.LOADING);
    private final BooleanProperty identifying = new SimpleBooleanProperty();
    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    private final BooleanBinding isBusy;
    private final RecipeChooser chooser = new RecipeChooser();

    /** Counts the reads of the recipes, so that a slow one does not replace a newer one. */
    private int reads;

    private boolean capturesAfterRead;

    public CaptureScreenViewModel(
            CapturedInstrument instrument,
            Workbench workbench,
            Jobs jobs,
            ConfigurationViewModel configuration,
            UnsavedChangesGuard unsaved,
            UnsavedPictures unsavedPictures) {
        this.instrument = instrument;
        this.workbench = workbench;
        this.jobs = jobs;
        this.configuration = configuration;
        this.pictures = new ReceivedPicturesViewModel(
                jobs, unsavedPictures, instrument.resource().toString(), instrument.isSimulated());
        this.isBusy = identifying.or(pictures.runningProperty());
        this.editor = new RecipeEditorViewModel(this::library, jobs, unsaved, this::onRecipesChanged);
        instrument.identification().subscribe((before, now) -> updateOffer());
    }

    /** Reads the recipes again, since the user may have edited their file. This causes no bus traffic. */
    public void refresh() {
        int read = ++reads;
        ScreenCapture capture = newCapture();
        jobs.runQuietly(
                "Reading the recipes",
                job -> new RecipeChooser.Saved(library().all(), capture.remembered()),
                saved -> onRead(read, Optional.of(saved), null),
                cause -> onRead(read, Optional.empty(), cause));
    }

    /** Captures the screen if the recipe's commands have been approved. Otherwise the view shows what is needed first. */
    public void capture() {
        editor.leave(() -> {
            capturesAfterRead = !isBusy.get();
            refresh();
        });
    }

    /** Approves the commands that the view is showing, and captures the screen. */
    void approveAndCapture() {
        offer.get().recipe().ifPresent(shown -> chooser.approve(shown, identity()));
        capture();
    }

    /** Drops a capture that has yet to start and any unsaved recipe, after the instrument has left the tree. */
    public void abandon() {
        capturesAfterRead = false;
        editor.revert();
    }

    void choose(ScreenRecipe recipe) {
        chooser.pick(Optional.of(recipe.name()));
        updateOffer();
    }

    /** Asks the instrument for its identity, from which a recipe is chosen. */
    void identify() {
        if (isBusy.get()) {
            return;
        }
        ScreenCapture capture = newCapture();
        identifying.set(true);
        problem.set(null);
        jobs.start(
                "Identifying " + instrument.resource(),
                job -> capture.identify(job.cancellation()),
                answer -> {
                    identifying.set(false);
                    instrument.onIdentified().accept(answer);
                },
                cause -> {
                    identifying.set(false);
                    problem.set(cause);
                });
    }

    void editRecipe() {
        offer.get().recipe().ifPresent(editor::edit);
    }

    void addRecipe() {
        editor.create(identity(), offer.get().recipes());
    }

    private void onRecipesChanged(Optional<String> saved) {
        chooser.pick(saved);
        refresh();
    }

    private void onRead(int read, Optional<RecipeChooser.Saved> saved, @Nullable Problem failure) {
        if (read != reads) {
            return;
        }
        problem.set(failure);
        chooser.follow(saved);
        updateOffer();
        boolean captures = capturesAfterRead && offer.get().step() == RecipeOffer.Step.READY;
        capturesAfterRead = false;
        if (captures) {
            offer.get().recipe().ifPresent(this::run);
        }
    }

    private void updateOffer() {
        offer.set(chooser.offer(identity()));
    }

    private void run(ScreenRecipe recipe) {
        ScreenCapture capture = newCapture();
        pictures.start(
                "Capturing the screen of " + instrument.resource(),
                (observer, stop) -> capture.runAndReturnToLocal(recipe, observer, stop),
                result -> {
                    // A capture also stops when the user disconnects, which must not be followed by a new connection.
                    if (!result.raw().isEmpty() && result.ending() != ScreenEnding.STOPPED) {
                        instrument.onAnswered().run();
                    }
                    // A recipe that was only tried must not take the place of one that works.
                    if (result.picture().isPresent() && result.problem().isEmpty()) {
                        remember(recipe, capture);
                    }
                });
    }

    private void remember(ScreenRecipe recipe, ScreenCapture capture) {
        if (!chooser.isRemembered(recipe) && !configuration.isReadOnly().get()) {
            configuration.save(
                    "Saving the choice of recipe",
                    job -> {
                        capture.remember(recipe);
                        return recipe;
                    },
                    saved -> refresh(),
                    problem::set);
        }
    }

    /** The first call reads the built-in recipes, so it has to come from a background thread. */
    private ScreenRecipes library() {
        return new ScreenRecipes(workbench.file());
    }

    private ScreenCapture newCapture() {
        return new ScreenCapture(workbench, Target.of(instrument.resource(), configuration.get()));
    }

    private Optional<Identity> identity() {
        return Optional.ofNullable(instrument.identification().getValue()).flatMap(Identification::identity);
    }

    /** Says why the identity is unknown. */
    ObservableValue<String> whyUnidentified() {
        return instrument
                .identification()
                .map(asked -> (asked.summary() + "\n" + asked.explanation()).strip())
                .orElse("It has not been identified.");
    }

    BooleanBinding isBusy() {
        return isBusy;
    }

    ReadOnlyObjectProperty<RecipeOffer> offerProperty() {
        return offer;
    }

    /** Why the recipes could not be read, the instrument could not be identified, or the choice could not be saved. */
    ReadOnlyObjectProperty<@Nullable Problem> problemProperty() {
        return problem;
    }

    public ReceivedPicturesViewModel pictures() {
        return pictures;
    }

    RecipeEditorViewModel editor() {
        return editor;
    }
}
