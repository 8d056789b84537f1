package org.gpibworkbench.app.cli;

import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.format.drawing.PlotLabel;
import org.gpibworkbench.bridge.format.drawing.VectorDrawing;
import org.gpibworkbench.bridge.format.picture.Picture;
import org.gpibworkbench.bridge.format.picture.Pictures;
import org.gpibworkbench.bridge.gpib.GpibException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "render", description = "Draw a saved plot, print or screen image, or print a plot's labels.")
final class RenderCommand implements Subcommand {
    @Parameters(
            paramLabel = "FILE",
            description = "An HP-GL plot, a PCL print, or a PNG, BMP, GIF, TIFF or JPEG image.")
    private Path file;

    @Mixin
    private PictureOutput output;

    @Option(names = "--text", description = "Print the plot's labels in reading order.")
    private boolean text;

    private boolean isIncomplete;

    @Override
    public void run(CommandContext context) throws GpibException {
        if (output.file().isEmpty() && !text) {
            throw GpibException.badInput("render needs --output or --text.", "Add --output FILE.png, for example.");
        }
        output.check();
        Picture picture = Pictures.read(file);
        output.requireOtherThan(file);
        output.write(picture, context.console());
        if (text) {
            printLabels(picture, context.console());
        }
        isIncomplete = picture.isIncomplete();
        if (isIncomplete) {
            output.noteIncomplete(context.console());
        }
    }

    @Override
    public int exitStatus() {
        return isIncomplete ? 1 : 0;
    }

    private static void printLabels(Picture picture, CliConsole console) {
        if (picture.drawing() instanceof VectorDrawing plot) {
            List<String> lines = plot.text();
            lines.forEach(console::print);
            if (lines.isEmpty()) {
                console.note("gpibctl: The plot has no labels. Any text in it is drawn as lines.");
            } else if (lines.stream().anyMatch(line -> line.indexOf(PlotLabel.USER_DEFINED) >= 0)) {
                console.note("gpibctl: " + PlotLabel.USER_DEFINED
                        + " stands for a symbol that the instrument draws as lines. The picture shows it.");
            }
        } else {
            console.note("gpibctl: A " + picture.format().description() + " has no labels. Any text in it is pixels.");
        }
    }
}
