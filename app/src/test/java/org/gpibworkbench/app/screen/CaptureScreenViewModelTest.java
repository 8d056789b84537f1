package org.gpibworkbench.app.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javafx.beans.property.ObjectProperty;
import javafx.beans.property.SimpleObjectProperty;
import org.gpibworkbench.app.screen.RecipeOffer.Step;
import org.gpibworkbench.app.testing.ViewModelTestBase;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.format.picture.PictureFormat;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.tool.screen.ScreenRecipe;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class CaptureScreenViewModelTest extends ViewModelTestBase {
    private static final Resource SCOPE = new Resource(InterfaceName.DEMO, Address.of(7));

    private final ObjectProperty<Identification> identification = new SimpleObjectProperty<>();
    private CaptureScreenViewModel model;
    private RecipeEditorViewModel editor;

    @BeforeEach
    void open() {
        configuration.reload();
        model = new CaptureScreenViewModel(
                new CapturedInstrument(SCOPE, true, identification, identification::set, () -> {}),
                workbench,
                jobs,
                configuration,
                unsaved,
                new UnsavedPictures(jobs));
        editor = model.editor();
        model.refresh();
    }

    @Test
    void nothingIsSentUntilTheUserAsksAndTheSecondTimeIsOneClick() {
        List<String> calls = trace();
        model.capture();
        assertThat(offer().step()).isEqualTo(Step.IDENTIFY);
        assertThat(calls).isEmpty();

        model.identify();
        calls.clear();
        model.capture();
        assertThat(offer().step()).isEqualTo(Step.REVIEW);
        assertThat(offer().recipes().get(0)).isEqualTo(recipe());
        assertThat(offer().caution()).isEqualTo(ScreenRecipe.UNTESTED);
        assertThat(calls).isEmpty();

        model.approveAndCapture();
        assertThat(formats()).containsExactly(PictureFormat.PNG);
        assertThat(calls).as("The instrument is returned to local").contains("IBLOC");

        identification.set(null);
        open();
        model.capture();
        assertThat(formats()).containsExactly(PictureFormat.PNG);
    }

    @Test
    void aRememberedRecipeIsShownAgainForAnotherInstrument() {
        captureOnce();
        open();
        identification.set(Identification.ofReply("*IDN?", Bytes.latin1("Acme,Power supply,1,2")));

        model.capture();

        assertThat(offer().step()).isEqualTo(Step.REVIEW);
        assertThat(offer().caution()).contains("other instruments than Acme Power supply");
        assertThat(formats()).isEmpty();
    }

    @Test
    void commandsThatChangedInTheFileAreShownBeforeTheyAreSent() throws Exception {
        model.identify();
        Files.writeString(
                recipeFile(), "version: 1\nrecipes: {demo-oscilloscope: {identities: QS, steps: {write: '*RST'}}}\n");
        List<String> calls = trace();

        model.approveAndCapture();

        assertThat(offer().step()).isEqualTo(Step.REVIEW);
        assertThat(recipe().commands()).contains("*RST");
        assertThat(calls).isEmpty();
    }

    @Test
    void aRecipeThatFailsReplacesNeitherThePictureNorTheRememberedRecipe() {
        captureOnce();
        save("mine: {steps: {write: '*OPC?'}, timeout: 100ms}");

        model.approveAndCapture();

        assertThat(model.pictures().problems()).isNotEmpty();
        assertThat(formats()).containsExactly(PictureFormat.PNG);
        open();
        assertThat(recipe().name()).isEqualTo("demo-oscilloscope");
    }

    @Test
    void anInstrumentWithNoRecipeGetsANewOneFromItsIdentity() {
        identification.set(Identification.ofReply("*IDN?", Bytes.latin1("O'Neil,X: 1,1,2")));
        assertThat(offer().step()).isEqualTo(Step.NO_RECIPE);

        model.addRecipe();
        editor.text.set(editor.text.get() + "DISP:DATA? PNG");
        editor.save(() -> {});
        open();

        assertThat(offer().step()).isEqualTo(Step.REVIEW);
        assertThat(recipe().title()).isEqualTo("my-recipe (O'Neil X: 1)");
        model.addRecipe();
        assertThat(editor.text.get()).startsWith("my-recipe-2:");
    }

    @Test
    void aFaultyRecipeStaysInTheEditorAndIsNotLeftWithoutAQuestion() {
        String faulty = "mine:\n  steps:\n    - wrte: PLOT\n";
        save(faulty);

        Problem problem = editor.problemProperty().get();
        assertThat(editor.startOfFaultyLine(problem)).hasValue(faulty.indexOf("    - wrte"));
        model.capture();
        questions.get(0).save().run();
        assertThat(editor.openProperty().get()).isTrue();
        assertThat(editor.text.get()).isEqualTo(faulty);
        assertThat(recipeFile()).doesNotExist();
    }

    @Test
    void aNewRecipeDoesNotOverwriteOneOfTheSameName() {
        save("mine: {steps: {write: FIRST}}");
        save("MINE: {steps: {write: SECOND}}");

        assertThat(editor.problemProperty().get().what()).contains("already a recipe");
        assertThat(recipeFile()).content().contains("FIRST").doesNotContain("SECOND");
    }

    @Test
    void deletingAnEditedCopyBringsBackTheBuiltInRecipe() {
        model.identify();
        model.editRecipe();
        assertThat(editor.canDelete().getValue()).isFalse();
        editor.text.set(editor.text.get().replace("PNG", "BMP"));
        editor.save(() -> {});
        assertThat(recipe().commands()).contains("DISP:DATA? BMP");

        model.editRecipe();
        editor.delete();

        assertThat(recipe().commands()).contains("DISP:DATA? PNG");
    }

    @Test
    void aBrokenRecipeFileIsReportedUntilItIsFixed() throws Exception {
        captureOnce();
        Files.writeString(recipeFile(), "recipes: [");
        model.capture();
        assertThat(model.problemProperty().get().what()).contains("recipes.yaml");
        assertThat(formats()).hasSize(1);

        Files.delete(recipeFile());
        model.capture();
        assertThat(model.problemProperty().get()).isNull();
        assertThat(formats()).hasSize(2);
    }

    private void captureOnce() {
        model.identify();
        model.approveAndCapture();
    }

    private void save(String recipe) {
        model.addRecipe();
        editor.text.set(recipe);
        editor.save(() -> {});
    }

    /** Returns a list to which the function of every later call is added. */
    private List<String> trace() {
        List<String> calls = new ArrayList<>();
        workbench.tracer().listen(traced -> calls.add(traced.call().function().name()));
        return calls;
    }

    private Path recipeFile() {
        return folder.resolve("recipes.yaml");
    }

    private RecipeOffer offer() {
        return model.offerProperty().get();
    }

    private ScreenRecipe recipe() {
        return offer().recipe().orElseThrow();
    }

    private List<PictureFormat> formats() {
        return model.pictures().history().stream()
                .map(received -> received.picture().format())
                .toList();
    }
}
