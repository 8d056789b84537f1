package org.gpibworkbench.bridge.tool.interactive;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** An interpreter on a configuration of its own, which has the demo bench and no driver. */
abstract class InteractiveSessionTest {
    static final String METER = "ibdev 99 22 0 13 1 0";

    final List<OutputLine> output = new CopyOnWriteArrayList<>();

    @TempDir
    Path folder;

    Workbench workbench;
    CommandInterpreter interpreter;

    @BeforeEach
    final void start() {
        workbench = new Workbench(
                new ConfigFile(folder.resolve("config.yaml"), InterfaceProviders.ALL), LibraryLocator.in(List.of()));
        interpreter = new CommandInterpreter(workbench, output::add);
    }

    @AfterEach
    final void stop() {
        interpreter.close();
        workbench.close();
    }

    /** Types lines, and returns what the last of them showed. */
    final String type(String... lines) {
        for (String line : lines) {
            output.clear();
            interpreter.execute(line, new Cancellation());
        }
        return shown();
    }

    final String shown() {
        return output.stream()
                .filter(line -> line.kind() != OutputLine.Kind.NOTE)
                .map(line -> line.text() + "\n")
                .collect(Collectors.joining());
    }

    final Path write(String name, String text) throws IOException {
        Path file = folder.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }
}
