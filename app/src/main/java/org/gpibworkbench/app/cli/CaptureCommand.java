package org.gpibworkbench.app.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.listen.ListenMode;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.support.Durations;
import org.gpibworkbench.bridge.tool.screen.ScreenCapture;
import org.gpibworkbench.bridge.tool.screen.ScreenObserver;
import org.gpibworkbench.bridge.tool.screen.ScreenRecipe;
import org.gpibworkbench.bridge.tool.screen.ScreenResult;
import org.gpibworkbench.bridge.tool.screen.ScreenTiming;
import org.gpibworkbench.bridge.util.io.AtomicFile;
import org.gpibworkbench.bridge.util.io.FileFailure;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "capture", description = "Get a picture of an instrument's screen.")
final class CaptureCommand implements Subcommand {
    @Parameters(
            paramLabel = "TARGET",
            description = "A VISA name such as GPIB0::18, an alias or a template's name. With --listen, an interface.")
    private String name;

    @Mixin
    private RecipeOptions recipeOptions;

    @Mixin
    private ListenOptions listenOptions;

    @Mixin
    private PictureOutput output;

    @Option(
            names = "--raw",
            paramLabel = "FILE",
            description = "Also save the instrument's own bytes, which render can draw again.")
    private Optional<Path> raw = Optional.empty();

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description =
                    "How long to wait for the picture to begin, such as 60s. Default: the recipe's time, or 15s. With --listen, there is no limit.")
    private Optional<String> timeout = Optional.empty();

    @Option(
            names = "--silence",
            paramLabel = "TIME",
            description = "The gap that ends a plot or a print, such as 10s for an instrument that makes long pauses."
                    + " Default: 4s, or 3s if the picture looks finished.")
    private Optional<String> silence = Optional.empty();

    private boolean hasSucceeded;

    @Override
    public void run(CommandContext context) throws GpibException {
        checkOptions();
        Optional<ListenMode> mode = listenOptions.mode();
        if (mode.isPresent()) {
            listen(mode.get(), context);
        } else {
            ask(context);
        }
    }

    private void listen(ListenMode mode, CommandContext context) throws GpibException {
        if (recipeOptions.isGiven()) {
            throw GpibException.badInput(
                    "--listen sends nothing, so it cannot be used with --recipe or --send.", "Leave one of them out.");
        }
        InterfaceConfig bus = context.workbench().find(ListenOptions.interfaceOf(name));
        ScreenTiming timing = timeout.isPresent() ? ScreenTiming.DEFAULT : ScreenTiming.DEFAULT.waitingForEver();
        save(ListenOptions.await(bus, mode, adjusted(timing), context), bus, context.console());
    }

    private void ask(CommandContext context) throws GpibException {
        Target target = Target.named(name, context.workbench().configuration());
        InterfaceConfig bus = context.workbench().find(target.resource().bus());
        var capture = new ScreenCapture(context.workbench(), target);
        ScreenRecipe recipe = recipeOptions.choose(capture, target.resource(), context);
        if (context.console().hasUser()) {
            context.console()
                    .note("Capturing with " + (recipe.name().isEmpty() ? "your commands" : recipe.name())
                            + ". Ctrl-C stops, and keeps what has come.");
        }
        ScreenResult result =
                capture.run(recipe, adjusted(capture.timing(recipe)), ScreenObserver.NONE, context.cancellation());
        if (result.picture().isPresent()) {
            recipeOptions.remember(recipe, capture, context.console());
        }
        save(result, bus, context.console());
    }

    @Override
    public int exitStatus() {
        return hasSucceeded ? 0 : 1;
    }

    /** Finds every mistake that it can before anything is sent, since a picture may be hard to get again. */
    private void checkOptions() throws GpibException {
        Path picture = output.file()
                .orElseThrow(
                        () -> GpibException.badInput("capture needs --output.", "Add --output FILE.png, for example."));
        output.check();
        requireWritable(picture);
        if (raw.isPresent()) {
            output.requireOtherThan(raw.get());
            requireWritable(raw.get());
        }
        adjusted(ScreenTiming.DEFAULT);
    }

    private static void requireWritable(Path file) throws GpibException {
        Path folder = file.toAbsolutePath().getParent();
        while (folder != null && Files.notExists(folder)) {
            folder = folder.getParent();
        }
        if (Files.isDirectory(file)) {
            throw GpibException.badInput(file + " is a folder.", "Name a file in it.");
        } else if (folder == null || !Files.isDirectory(folder) || AtomicFile.isReadOnly(file)) {
            throw GpibException.badInput(file + " cannot be written.", "Check its folder and its permissions.");
        }
    }

    /** Returns the timing with the times that the options give. */
    private ScreenTiming adjusted(ScreenTiming timing) throws GpibException {
        ScreenTiming started = timeout.isPresent() ? timing.withStart(time(timeout.get())) : timing;
        return silence.isPresent() ? started.withSilence(time(silence.get())) : started;
    }

    private static Duration time(String text) throws GpibException {
        return Durations.parse(text)
                .filter(time -> time.toMillis() > 0 && time.toDays() == 0)
                .orElseThrow(() -> GpibException.badInput(
                        "\"" + text + "\" is not a time to wait.", "Give a time with its unit, such as 500ms or 60s."));
    }

    /** Saves whatever came, with the raw bytes first because they are worth most when they cannot be drawn. */
    private void save(ScreenResult result, InterfaceConfig bus, CliConsole console) throws GpibException {
        result.warnings().forEach(console::warn);
        if (bus.isSimulated()) {
            console.note("Simulated: " + bus.name() + " is not real hardware.");
        }
        try {
            saveRaw(result.raw());
        } finally {
            if (result.picture().isPresent()) {
                output.write(result.picture().get(), console);
            }
        }
        if (result.picture().isEmpty()) {
            throw GpibException.failure(result.problem().orElseThrow());
        }
        result.problem().ifPresent(problem -> console.note("gpibctl: " + problem));
        // A warning means that the instrument or the bus may not be as it was, which a script must be able to notice.
        hasSucceeded = result.isWhole() && result.warnings().isEmpty();
        if (result.isEndAssumed()) {
            console.note(
                    "The plot has no sign of an end, so it was taken to be finished when the instrument fell silent."
                            + " If part of it is missing, capture it again with a longer --silence, such as 10s.");
        }
        if (result.isWhole()) {
            console.note("Wrote " + output.file().orElseThrow() + ": "
                    + result.picture().get().summary() + ".");
        } else {
            output.noteIncomplete(console);
        }
    }

    private void saveRaw(Bytes bytes) throws GpibException {
        if (raw.isPresent() && !bytes.isEmpty()) {
            try {
                AtomicFile.write(raw.get(), bytes::writeTo);
            } catch (IOException e) {
                throw FileFailure.unwritable(raw.get(), e);
            }
        }
    }
}
