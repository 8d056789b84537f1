package org.gpibworkbench.app.spy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.gpibworkbench.app.testing.QueuedUiThread;
import org.gpibworkbench.app.testing.ScriptedDesktop;
import org.gpibworkbench.app.testing.ViewModelTestBase;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.app.ui.SideFile;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.server.shim.ShimLauncher;
import org.gpibworkbench.bridge.testing.BuiltShim;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ProgramViewModelTest extends ViewModelTestBase {
    private final QueuedUiThread uiThread = new QueuedUiThread();
    private final Jobs threaded = uiThread.threadedJobs();
    private final AtomicBoolean started = new AtomicBoolean();
    private SpyViewModel spy;
    private ProgramViewModel model;

    @BeforeEach
    void openSpy() throws GpibException {
        BuiltShim.kit();
        spy = new SpyViewModel(workbench.tracer(), threaded, sideFiles.get("spy"));
        model = newModel(job -> ShimLauncher.checkAvailable());
    }

    @AfterEach
    void stopProgram() throws InterruptedException {
        if (model != null) {
            model.stop();
            awaitExit();
        }
    }

    @Test
    void theShimIsNotCopiedBesideACommandWhoseFolderIsUnknown() throws Exception {
        model.program.set("python3");

        model.copies.copy();
        uiThread.runUntil(() -> !model.copies.busy().get());

        assertThat(model.problem().get()).asString().contains("The folder of python3 is not known");
        assertThat(model.copies.report().get()).isEmpty();
    }

    @Test
    void aCProgramIsBuiltAndRunAndItsFirstCallIsCaptured() throws Exception {
        Files.writeString(folder.resolve("ask.c"), """
                #include <stdio.h>
                #include <ni4882.h>
                int main(void) {
                    char reply[100] = "";
                    int meter = ibdev(99, 22, 0, T30s, 1, 0);
                    ibwrt(meter, "*IDN?", 5);
                    ibrd(meter, reply, 99);
                    fputs(reply, stdout);
                    return 3;
                }
                """);
        spy.options().logFile.set(folder.resolve("log.jsonl").toString());

        spy.calls().following().set(false);

        run("cc", "-o 'ask me' ask.c -lni4882");
        assertThat(spy.calls().following().get()).isTrue();
        awaitExit();
        assertThat(model.status().get()).isEqualTo("cc exited with status 0");
        run("ask me", "");
        awaitExit();

        assertThat(model.output()).singleElement().asString().startsWith("Larkfield");
        assertThat(model.status().get()).isEqualTo("ask me exited with status 3");
        assertThat(model.failed().get()).isTrue();
        uiThread.runUntil(() -> spy.calls().listing().size() >= 3);
        assertThat(spy.calls().listing())
                .filteredOn(call -> call.caller().program().equals("ask me"))
                .extracting(call -> call.symbol())
                .startsWith("ibdev", "ibwrt", "ibrd");
    }

    @Test
    void aPromptIsShownBeforeItsLineEndsAndCanBeAnswered() throws Exception {
        run("sh", "-c 'printf Volts:; read volts; echo set $volts >&2'");
        uiThread.runUntil(() -> model.output().contains("Volts:"));

        model.send("12");
        awaitExit();

        assertThat(model.output()).containsExactly("Volts:12", "set 12");
    }

    @Test
    void stoppingLetsTheProgramCleanUpAndEndsItsChildren() throws Exception {
        run("sh", "-c 'trap \"echo output off; exit 1\" TERM; sleep 600 & echo $!; wait'");
        uiThread.runUntil(() -> !model.output().isEmpty());
        ProcessHandle child =
                ProcessHandle.of(Long.parseLong(model.output().get(0))).orElseThrow();

        model.stop();
        awaitExit();

        assertThat(model.output()).endsWith("output off");
        assertThat(model.status().get()).isEqualTo("sh was stopped, with status 1");
        assertThat(model.failed().get()).isFalse();
        // A process that has ended has no command, even while nobody has collected its status.
        assertThat(child.info().command()).isEmpty();
    }

    @Test
    void quittingAsksAndThenWaitsForAProgramThatHasToBeKilled() throws Exception {
        var desktop = new ScriptedDesktop(folder);
        var left = new AtomicBoolean();
        run("sh", "-c 'trap \"\" TERM; echo ready; read never'");
        uiThread.runUntil(() -> model.output().contains("ready"));

        model.leave(desktop, () -> left.set(true));
        desktop.buttons.get("Stop the Program").run();
        assertThat(left).isFalse();
        uiThread.runUntil(left::get);

        assertThat(model.status().get()).isEqualTo("sh was stopped, with status 137");
    }

    @Test
    void onlyAProgramThatStartedIsRemembered() throws Exception {
        run("echo", "one two");
        awaitExit();
        run("no-such-program", "");
        awaitExit();

        assertThat(started).isFalse();
        assertThat(model.problem().get().what()).isEqualTo("no-such-program could not be started.");
        ProgramViewModel next = newModel(job -> {});
        assertThat(List.of(next.program.get(), next.arguments.get(), next.folder.get()))
                .containsExactly("echo", "one two", folder.toString());
    }

    @Test
    void aProgramIsNotRunIfItsCallsCannotBeLogged() throws Exception {
        spy.options().logFile.set(folder.resolve("absent/log.jsonl").toString());

        run("touch", "ran");

        assertThat(model.problem().get().toString()).contains("absent");
        assertThat(model.isRunning().get()).isFalse();
        assertThat(folder.resolve("ran")).doesNotExist();
    }

    @Test
    void aComputerWithNoShimSaysWhy() throws Exception {
        model = newModel(job -> {
            throw GpibException.badInput(new Problem("There is no shim.", "Nobody built one.", "Use VISA."));
        });
        model.program.set("echo");

        model.checkAvailable();
        uiThread.runUntil(model.cannotRun()::get);

        assertThat(model.problem().get().toString())
                .contains("Spy cannot run a program", "There is no shim. Nobody built one.", "Use VISA.");
    }

    private ProgramViewModel newModel(Jobs.Task availabilityCheck) {
        return new ProgramViewModel(
                workbench, threaded, new SideFile(configFile(), "spy-program", jobs), spy, availabilityCheck);
    }

    /** Returns once the program has started or has been refused. */
    private void run(String program, String arguments) throws InterruptedException {
        started.set(false);
        model.program.set(program);
        model.arguments.set(arguments);
        model.folder.set(folder.toString());
        model.run(() -> started.set(true));
        uiThread.runUntil(() -> started.get() || model.problem().get() != null);
    }

    private void awaitExit() throws InterruptedException {
        uiThread.runUntil(() -> !model.isRunning().get());
    }
}
