package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.server.ipc.WindowServer;
import org.gpibworkbench.bridge.testing.BuiltShim;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.util.OperatingSystem;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A window that is stopped, as by Ctrl-Z, still owns its socket but answers nothing. */
class SuspendedWindowTest extends CommandLineTest {
    private Process window;

    @BeforeEach
    void openWindow() throws Exception {
        assumeTrue(!OperatingSystem.WINDOWS.isCurrent(), "Windows has no SIGSTOP");
        window = start(Window.class, List.of());
        assertThat(window.inputReader().readLine()).isEqualTo("listening");
    }

    @AfterEach
    void closeWindow() {
        if (window != null) {
            window.destroyForcibly();
        }
    }

    @Test
    void aNewCommandFailsAndNamesTheWindow() throws Exception {
        suspend();

        Run run = run("query", "GPIB99::22", "*IDN?", "--timeout", "1s");

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("(process " + window.pid() + ") is not responding");
    }

    @Test
    void aCommandThatIsWaitingForTheWindowFailsToo() throws Exception {
        var reading = CompletableFuture.supplyAsync(() -> run("read", "GPIB99::22", "--timeout", "none"));
        assertThat(window.inputReader().readLine()).isEqualTo("in use");

        suspend();

        assertThat(reading.get().status()).isEqualTo(1);
        assertThat(reading.get().err()).contains("(process " + window.pid() + ") is not responding");
    }

    @Test
    void aCProgramThatIsWaitingForTheWindowFailsToo(@TempDir Path work) throws Exception {
        BuiltShim.kit();
        Files.writeString(work.resolve("reader.c"), """
                #include <ni4882.h>
                int main(void)
                {
                    char reply[8];
                    ibrd(ibdev(99, 22, 0, TNONE, 1, 0), reply, sizeof reply);
                    return (ThreadIbsta() & ERR) && ThreadIberr() == EDVR ? 7 : 0;
                }
                """);
        String script = "cd \"$0\" && cc -o reader reader.c -lni4882 && ./reader 2> errors";
        var reading = CompletableFuture.supplyAsync(() -> run("run", "--", "sh", "-c", script, work.toString()));
        assertThat(window.inputReader().readLine()).isEqualTo("in use");

        suspend();

        assertThat(reading.get().status()).isEqualTo(7);
        assertThat(work.resolve("errors")).content().contains("(process " + window.pid() + ") is not responding");
    }

    private void suspend() throws Exception {
        assertThat(new ProcessBuilder("sh", "-c", "kill -STOP " + window.pid())
                        .start()
                        .waitFor())
                .isZero();
    }

    /** Serves as the window does, on the configuration that follows {@code --config}. */
    public static final class Window {
        private Window() {}

        public static void main(String[] arguments) throws Exception {
            var workbench = new Workbench(
                    ConfigFile.locate(Optional.of(Path.of(arguments[1])), InterfaceProviders.ALL),
                    LibraryLocator.in(List.of()));
            workbench.tracer().listen(call -> System.out.println("in use"));
            Waiting.until(WindowServer.start(workbench, System.err::println)::isServing);
            System.out.println("listening");
            System.in.read();
        }
    }
}
