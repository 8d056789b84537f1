package org.gpibworkbench.bridge.testing.prologix;

import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A serial port made by socat, behind a symbolic link. Without socat, the test that wants one is skipped. */
final class PseudoTerminal implements EmulatorPort {
    private final Host host;
    private final Path link;
    private Process socat;
    private Thread listener;

    PseudoTerminal(Host host, Path folder) {
        this.host = host;
        link = folder.resolve("ttyGPIB");
        plugIn();
    }

    Path device() {
        return link;
    }

    @Override
    public void hangUp() {
        close();
        plugIn();
    }

    @Override
    public void close() {
        socat.toHandle().destroyForcibly();
        socat.onExit().join();
        EmulatorThreads.stop(listener);
        try {
            Files.deleteIfExists(link);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void plugIn() {
        try {
            // The name is relative because socat gives meaning to commas and colons, which a path may hold.
            socat = new ProcessBuilder("socat", "-b256", "PTY,rawer,link=" + link.getFileName(), "STDIO")
                    .directory(link.getParent().toFile())
                    .redirectError(ProcessBuilder.Redirect.DISCARD)
                    .start();
        } catch (IOException missing) {
            abort("socat is not installed, so there is no pseudo-terminal to test on.");
        }
        var deadline = Deadline.after(Duration.ofSeconds(20));
        while (!Files.exists(link)) {
            if (deadline.isOver() || !socat.isAlive()) {
                socat.destroyForcibly();
                throw new IllegalStateException("socat made no pseudo-terminal at " + link);
            }
            deadline.pause(Duration.ofMillis(2));
        }
        Process started = socat;
        host.connect(started.getOutputStream());
        listener = EmulatorThreads.start("terminal", () -> host.listenTo(started.getInputStream()));
    }
}
