package org.gpibworkbench.app.screen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.app.ui.Desktop;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.format.drawing.DrawingFormat;
import org.gpibworkbench.bridge.format.drawing.PenPalette;
import org.gpibworkbench.bridge.format.picture.Picture;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.io.AtomicFile;
import org.gpibworkbench.bridge.util.io.FileFailure;

/**
 * The pictures that instruments have sent to one window, and that the user has neither saved nor copied. They stay here
 * when their interface is removed or renamed, so that they can still be saved when the window closes.
 */
public final class UnsavedPictures {
    private static final String PNG = "." + DrawingFormat.PNG.extension();

    private final Jobs jobs;
    private final List<ReceivedPicture> pictures = new ArrayList<>();

    public UnsavedPictures(Jobs jobs) {
        this.jobs = jobs;
    }

    /** Offers to save the pictures in a folder. {@code proceed} runs once all of them are saved or discarded. */
    public void confirmClose(Desktop desktop, Runnable proceed) {
        if (pictures.isEmpty()) {
            proceed.run();
            return;
        }
        // Another picture may arrive while these are being saved.
        Runnable askAgain = () -> confirmClose(desktop, proceed);
        desktop.askToSave(
                question(),
                "Save in a Folder…",
                () -> desktop.chooseFolder().ifPresent(folder -> saveAll(folder, askAgain)),
                proceed);
    }

    void add(ReceivedPicture received) {
        pictures.add(received);
    }

    void remove(ReceivedPicture received) {
        pictures.remove(received);
    }

    /** Notes that a picture has been saved or copied. */
    void onExported(Picture picture) {
        pictures.removeIf(received -> received.picture().raw().equals(picture.raw()));
    }

    private String question() {
        List<String> sources =
                pictures.stream().map(ReceivedPicture::source).distinct().toList();
        return "Save the " + (pictures.size() == 1 ? "picture" : pictures.size() + " pictures") + " from "
                + (sources.size() <= 2 ? String.join(" and ", sources) : "the Screen and Plotter tabs") + "?";
    }

    /** Saves the pictures. After a failure, those that are left stay unsaved, and the status bar says why. */
    private void saveAll(Path folder, Runnable next) {
        List<ReceivedPicture> all = List.copyOf(pictures);
        jobs.start(
                "Saving the pictures",
                job -> {
                    for (ReceivedPicture received : all) {
                        save(received, folder);
                        jobs.publish(() -> remove(received));
                    }
                },
                next,
                problem -> {});
    }

    /** Writes the raw bytes and a PNG, under a name that replaces no file. */
    private static void save(ReceivedPicture received, Path folder) throws GpibException {
        Picture picture = received.picture();
        String raw = "." + picture.format().extension();
        String name = IntStream.iterate(1, number -> number + 1)
                .mapToObj(number -> received.fileName() + (number == 1 ? "" : "-" + number))
                .filter(free -> Stream.of(raw, PNG).noneMatch(ending -> Files.exists(folder.resolve(free + ending))))
                .findFirst()
                .orElseThrow();
        write(folder.resolve(name + raw), picture.raw()::writeTo);
        if (!raw.equals(PNG)) {
            write(
                    folder.resolve(name + PNG),
                    out -> DrawingFormat.PNG.write(picture.drawing(), PenPalette.PAPER, 0, out));
        }
    }

    private static void write(Path file, AtomicFile.Content content) throws GpibException {
        try {
            AtomicFile.write(file, content);
        } catch (IOException e) {
            throw FileFailure.unwritable(file, e);
        }
    }
}
