package org.gpibworkbench.app.screen;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javafx.beans.property.BooleanProperty;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.ReadOnlyBooleanProperty;
import javafx.beans.property.ReadOnlyObjectProperty;
import javafx.beans.property.SimpleBooleanProperty;
import javafx.beans.property.SimpleObjectProperty;
import javafx.beans.property.SimpleStringProperty;
import javafx.beans.property.StringProperty;
import javafx.beans.value.ObservableValue;
import org.gpibworkbench.app.settings.UnsavedChangesGuard;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.core.message.Identity;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.tool.screen.ScreenRecipe;
import org.gpibworkbench.bridge.tool.screen.ScreenRecipes;
import org.jspecify.annotations.Nullable;

/** Edits one recipe as text. The editor stays open, with its text, until that has been saved or discarded. */
final class RecipeEditorViewModel implements UnsavedChangesGuard.Editor {
    private static final String NEW_NAME = "my-recipe";
    private static final Pattern FAULTY_LINE = Pattern.compile("The recipe .* line (\\d{1,9})\\b");

    final StringProperty text = new SimpleStringProperty("");

    private final Supplier<ScreenRecipes> library;
    private final Jobs jobs;
    private final UnsavedChangesGuard unsaved;
    private final Consumer<Optional<String>> onChanged;
    private final BooleanProperty open = new SimpleBooleanProperty();
    private final BooleanProperty saving = new SimpleBooleanProperty();
    /** The recipe that is being edited, or null for a new one. */
    private final ObjectProperty<@Nullable ScreenRecipe> original = new SimpleObjectProperty<>();

    private final ObjectProperty<@Nullable Problem> problem = new SimpleObjectProperty<>();
    private String originalText = "";

    /** Creates the editor. {@code onChanged} is given the name of a saved recipe, or empty after one is deleted. */
    RecipeEditorViewModel(
            Supplier<ScreenRecipes> library,
            Jobs jobs,
            UnsavedChangesGuard unsaved,
            Consumer<Optional<String>> onChanged) {
        this.library = library;
        this.jobs = jobs;
        this.unsaved = unsaved;
        this.onChanged = onChanged;
        text.subscribe((before, now) -> {
            if (hasChanges()) {
                unsaved.editing(this);
            }
        });
    }

    void edit(ScreenRecipe recipe) {
        show(recipe, recipe.text());
    }

    /** Starts a recipe for an instrument, with a name that none of the others has. */
    void create(Optional<Identity> identity, List<ScreenRecipe> others) {
        String name = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> number == 1 ? NEW_NAME : NEW_NAME + "-" + number)
                .filter(candidate -> others.stream().map(ScreenRecipe::name).noneMatch(candidate::equalsIgnoreCase))
                .findFirst()
                .orElseThrow();
        show(null, ScreenRecipe.template(name, identity));
    }

    /** Closes the editor and then runs {@code next}. If there are changes, the user is asked about them first. */
    void leave(Runnable next) {
        unsaved.leave(() -> {
            revert();
            next.run();
        });
    }

    @Override
    public void save(Runnable next) {
        String edited = text.get();
        String ownName = original.map(ScreenRecipe::name).orElse("").getValue();
        change(
                "Saving the recipe",
                job -> {
                    requireFreeName(library.get().parse(edited).name(), ownName);
                    return Optional.of(library.get().save(edited).name());
                },
                next);
    }

    /** Deletes the user's recipe that is being edited. */
    void delete() {
        String name = Objects.requireNonNull(original.get()).name();
        change(
                "Deleting the recipe",
                job -> {
                    library.get().remove(name);
                    return Optional.empty();
                },
                () -> {});
    }

    @Override
    public void revert() {
        open.set(false);
    }

    @Override
    public boolean hasChanges() {
        return open.get() && !text.get().equals(originalText);
    }

    @Override
    public String title() {
        return original.map(recipe -> "the recipe " + recipe.name())
                .orElse("the new recipe")
                .getValue();
    }

    private void show(@Nullable ScreenRecipe recipe, String start) {
        original.set(recipe);
        originalText = start;
        text.set(start);
        problem.set(null);
        open.set(true);
    }

    private void requireFreeName(String name, String ownName) throws GpibException {
        if (!name.equalsIgnoreCase(ownName) && library.get().find(name).isPresent()) {
            throw GpibException.badInput(
                    "There is already a recipe named " + name + ".", "Give this one another name on its first line.");
        }
    }

    private void change(String activity, Jobs.Work<Optional<String>> work, Runnable next) {
        saving.set(true);
        problem.set(null);
        jobs.start(
                activity,
                work,
                saved -> {
                    saving.set(false);
                    open.set(false);
                    jobs.statusMessageProperty().set("Saved " + library.get().path());
                    onChanged.accept(saved);
                    next.run();
                },
                cause -> {
                    saving.set(false);
                    problem.set(cause);
                });
    }

    /** Returns the index in the text at which the line that a problem names begins, if it names one. */
    OptionalInt startOfFaultyLine(Problem fault) {
        Matcher line = FAULTY_LINE.matcher(fault.what());
        if (!line.lookingAt()) {
            return OptionalInt.empty();
        }
        return OptionalInt.of(text.get()
                .lines()
                .limit(Math.max(0, Integer.parseInt(line.group(1)) - 1))
                .mapToInt(before -> before.length() + 1)
                .sum());
    }

    /** Whether the recipe is in the user's file, from which it can be deleted. */
    ObservableValue<Boolean> canDelete() {
        return original.map(recipe -> !recipe.isBuiltIn()).orElse(false);
    }

    Path file() {
        return library.get().path();
    }

    ReadOnlyBooleanProperty openProperty() {
        return open;
    }

    ReadOnlyBooleanProperty savingProperty() {
        return saving;
    }

    ReadOnlyObjectProperty<@Nullable Problem> problemProperty() {
        return problem;
    }
}
