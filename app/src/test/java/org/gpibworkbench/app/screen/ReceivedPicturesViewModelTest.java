package org.gpibworkbench.app.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.gpibworkbench.app.testing.ScriptedDesktop;
import org.gpibworkbench.app.testing.ViewModelTestBase;
import org.gpibworkbench.bridge.format.picture.Picture;
import org.gpibworkbench.bridge.format.picture.PictureFormat;
import org.gpibworkbench.bridge.format.picture.Pictures;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.tool.screen.ScreenEnding;
import org.gpibworkbench.bridge.tool.screen.ScreenResult;
import org.junit.jupiter.api.Test;

class ReceivedPicturesViewModelTest extends ViewModelTestBase {
    private static final Problem FAILURE = new Problem("The adapter has gone.", "", "Plug it in.");

    private final UnsavedPictures unsavedPictures = new UnsavedPictures(jobs);
    private final AtomicBoolean closed = new AtomicBoolean();
    private final ReceivedPicturesViewModel model =
            new ReceivedPicturesViewModel(jobs, unsavedPictures, "GPIB0", false);

    @Test
    void showsThePictureAndTheCountAsTheyArrive() throws Exception {
        Picture partial = plot(1);
        List<Object> seen = new ArrayList<>();

        start((observer, stop) -> {
            observer.progress(12, OptionalLong.of(30));
            observer.preview(partial);
            seen.addAll(List.of(model.byteCountProperty().get(), shown()));
            return whole(2);
        });

        assertThat(seen).containsExactly("12 of 30 bytes", partial.raw());
        assertThat(shown()).isEqualTo(plot(2).raw());
        assertThat(model.runningProperty().get()).isFalse();
    }

    @Test
    void aFloodOfRecordsDoesNotFloodTheJavaFxThread() {
        ui.hold();
        start((observer, stop) -> {
            for (int count = 1; count <= 10_000; count++) {
                observer.progress(count, OptionalLong.empty());
            }
            return whole(1);
        });

        assertThat(ui.heldCount()).isLessThan(10);
    }

    @Test
    void aFailureKeepsTheEarlierPictureAndTheBytesThatCame() throws Exception {
        start((observer, stop) -> whole(1));

        start((observer, stop) -> {
            observer.preview(plot(2));
            return new ScreenResult(
                    Optional.empty(), Bytes.latin1("ERR"), ScreenEnding.FAILED, Optional.of(FAILURE), List.of());
        });

        assertThat(model.problems()).containsExactly(FAILURE);
        assertThat(shown()).isEqualTo(plot(1).raw());
        assertThat(model.showsEarlierPicture().get()).isTrue();
        assertThat(statusMessage()).isEqualTo("GPIB0: The adapter has gone.");
        Path file = folder.resolve("screen.bin");
        model.saveUndrawn(file);
        assertThat(file).hasContent("ERR");
    }

    @Test
    void incompletePicturesNeverPushOutAWholeOne() throws Exception {
        start((observer, stop) -> whole(1));
        for (int i = 0; i < 2 * ReceivedPicturesViewModel.MAX_PICTURES; i++) {
            start((observer, stop) -> new ScreenResult(
                    Optional.of(plot(2)), plot(2).raw(), ScreenEnding.FAILED, Optional.of(FAILURE), List.of()));
        }

        assertThat(model.history()).hasSize(ReceivedPicturesViewModel.MAX_PICTURES + 1);
        assertThat(model.history().get(0).label()).endsWith("incomplete");
        model.selected.set(model.history().get(ReceivedPicturesViewModel.MAX_PICTURES));
        assertThat(shown()).isEqualTo(plot(1).raw());
    }

    @Test
    void stopAndEscapeBothReachTheCaptureAndAreNoFailure() {
        for (Runnable request : List.<Runnable>of(model::stop, jobs::cancelAll)) {
            start((observer, stop) -> {
                request.run();
                return ScreenResult.withoutData(
                        stop.isCancelled() ? ScreenEnding.STOPPED : ScreenEnding.FAILED, FAILURE);
            });

            assertThat(model.problems()).isEmpty();
            assertThat(statusMessage()).isEqualTo("Stopped before a picture arrived");
        }
    }

    @Test
    void aSettingThatCouldNotBeRestoredIsShownBesideAWholePicture() {
        start((observer, stop) -> whole(1).withWarnings(List.of(FAILURE)));

        assertThat(model.problems()).containsExactly(FAILURE);
        assertThat(model.showsEarlierPicture().get()).isFalse();
    }

    @Test
    void closingSavesEachPictureUnderANameOfItsOwn() throws Exception {
        start((observer, stop) -> {
            observer.preview(plot(9));
            return whole(1);
        });
        start((observer, stop) -> whole(2));
        Path chosen = Files.createDirectory(folder.resolve("plots"));

        close(chosen).get("Save in a Folder…").run();

        assertThat(closed).isTrue();
        List<String> saved = new ArrayList<>();
        try (Stream<Path> files = Files.list(chosen)) {
            for (Path file : files.toList()) {
                Picture read = Pictures.read(Bytes.wrap(Files.readAllBytes(file)));
                saved.add(
                        read.format() == PictureFormat.PNG ? "PNG" : read.raw().toLatin1());
            }
        }
        assertThat(saved)
                .containsExactlyInAnyOrder(
                        "PNG", "PNG", plot(1).raw().toLatin1(), plot(2).raw().toLatin1());
    }

    @Test
    void theWindowStaysOpenIfThePicturesCannotBeSaved() throws Exception {
        start((observer, stop) -> whole(1));
        Path notAFolder = Files.createFile(folder.resolve("plots"));

        close(notAFolder).get("Save in a Folder…").run();

        assertThat(closed).isFalse();
        assertThat(statusMessage()).contains("plots");
        close(folder).get("Discard").run();
        assertThat(closed).isTrue();
    }

    @Test
    void closingAsksAboutAPictureThatIsStillArriving() {
        List<String> buttons = new ArrayList<>();

        start((observer, stop) -> {
            observer.preview(plot(1));
            buttons.addAll(close(folder).keySet());
            return whole(2);
        });

        assertThat(buttons).contains("Discard");
        assertThat(closed).isFalse();
    }

    /** Asks to close the window, and returns the buttons that are offered. */
    private Map<String, Runnable> close(Path chosenFolder) {
        var desktop = new ScriptedDesktop(chosenFolder);
        unsavedPictures.confirmClose(desktop, () -> closed.set(true));
        return desktop.buttons;
    }

    private void start(ReceivedPicturesViewModel.Capturer capturer) {
        model.start("Capturing", capturer, result -> {});
    }

    private Bytes shown() {
        return model.picture().pictureProperty().get().raw();
    }

    private static Picture plot(int number) throws GpibException {
        return Pictures.read(Bytes.latin1("PU0,0;PD900," + number + ",900,900;"));
    }

    private static ScreenResult whole(int number) throws GpibException {
        Picture picture = plot(number);
        return new ScreenResult(Optional.of(picture), picture.raw(), ScreenEnding.SILENCE, Optional.empty(), List.of());
    }
}
