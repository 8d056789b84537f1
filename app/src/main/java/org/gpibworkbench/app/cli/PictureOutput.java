package org.gpibworkbench.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.format.drawing.DrawingFormat;
import org.gpibworkbench.bridge.format.drawing.PenPalette;
import org.gpibworkbench.bridge.format.picture.Picture;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.io.AtomicFile;
import org.gpibworkbench.bridge.util.io.FileFailure;
import picocli.CommandLine.Option;

/** The options with which render and capture write a picture to a file. */
final class PictureOutput {
    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the picture to this .png or .svg file.")
    private Optional<Path> output = Optional.empty();

    @Option(names = "--rotate", paramLabel = "DEGREES", description = "Turn the picture clockwise by 90, 180 or 270.")
    private int degrees;

    @Option(
            names = "--pens",
            paramLabel = "COLOURS",
            description = "paper, the default, for dark pens on white, or screen for bright pens on black.")
    private String pens = "paper";

    Optional<Path> file() {
        return output;
    }

    /** Checks the options, so that a mistake is found before any work is done. */
    void check() throws GpibException {
        if (degrees % 90 != 0) {
            throw GpibException.badInput(
                    "A picture cannot be turned by " + degrees + " degrees.", "Use 90, 180 or 270.");
        }
        palette();
        if (output.isPresent()) {
            formatOf(output.get());
        }
    }

    /** Throws if writing the picture would replace this other file. */
    void requireOtherThan(Path other) throws GpibException {
        if (output.isEmpty()) {
            return;
        }
        Path target = output.get();
        try {
            boolean bothExist = Files.exists(target) && Files.exists(other);
            if (bothExist
                    ? Files.isSameFile(target, other)
                    : target.toAbsolutePath()
                            .normalize()
                            .equals(other.toAbsolutePath().normalize())) {
                throw GpibException.badInput("The output would replace " + other + ".", "Give it another name.");
            }
        } catch (IOException e) {
            throw FileFailure.unwritable(target, e);
        }
    }

    /** Says what was skipped, and writes the picture if a file is named. */
    void write(Picture picture, CliConsole console) throws GpibException {
        picture.skipped().forEach(sentence -> console.note("gpibctl: " + sentence));
        if (output.isPresent()) {
            DrawingFormat format = formatOf(output.get());
            PenPalette palette = palette();
            try {
                AtomicFile.write(output.get(), out -> format.write(picture.drawing(), palette, degrees / 90, out));
            } catch (IOException e) {
                throw FileFailure.unwritable(output.get(), e);
            }
        }
    }

    void noteIncomplete(CliConsole console) {
        console.note("gpibctl: "
                + output.map(target -> "Wrote " + target + ", but part").orElse("Part")
                + " of the picture may be missing or wrong.");
    }

    private PenPalette palette() throws GpibException {
        return Stream.of(PenPalette.values())
                .filter(palette -> palette.name().equalsIgnoreCase(pens))
                .findFirst()
                .orElseThrow(() -> GpibException.badInput(
                        "\"" + pens + "\" is not a set of pen colours.", "Use paper or screen."));
    }

    private static DrawingFormat formatOf(Path target) throws GpibException {
        return DrawingFormat.of(target)
                .orElseThrow(() -> GpibException.badInput(
                        "The name " + target + " does not say which format to write.", "End it with .png or .svg."));
    }
}
