package org.gpibworkbench.app.spy;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;
import org.gpibworkbench.app.testing.ScriptedDesktop;
import org.gpibworkbench.bridge.core.trace.ExportFormat;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SpyViewModelTest extends SpyTestBase {
    private final AtomicBoolean left = new AtomicBoolean();
    private ScriptedDesktop desktop;

    @BeforeEach
    void createDesktop() {
        desktop = new ScriptedDesktop(folder);
    }

    @Test
    void onlyCallsMadeWhileCapturingAreKept() {
        poll(1);
        act(spy::start);
        poll(2);
        act(spy::stop);
        poll(4);

        assertThat(summary()).isEqualTo("2 calls");
        assertThat(spy.state().get()).isEqualTo("Stopped");
    }

    @Test
    void aCaptureIsExportedAndScripted() throws Exception {
        act(spy::start);
        session();

        act(() -> calls.select(1));
        act(() -> spy.saveScript(desktop));
        act(() -> spy.export(ExportFormat.CSV, desktop));

        assertThat(Files.readString(folder.resolve("calls.txt")))
                .endsWith("ibdev 99 22 0 T30s 1 0\nibwrt \"*IDN?\\n\"\n");
        assertThat(Files.readAllLines(folder.resolve("capture.csv"))).hasSize(7);
    }

    @Test
    void aTruncatedCaptureOpensWithAWarning() throws Exception {
        act(spy::start);
        session();
        act(() -> spy.save(desktop, () -> {}));
        String saved = Files.readString(folder.resolve("capture.jsonl"));
        desktop.fileToOpen = Files.writeString(folder.resolve("cut.jsonl"), saved.substring(0, saved.length() - 20));

        act(() -> spy.open(desktop));

        assertThat(summary()).isEqualTo("5 calls");
        assertThat(spy.state().get()).isEqualTo("cut.jsonl");
        assertThat(spy.problem().get().toString()).contains("ends in the middle of a line");
    }

    @Test
    void leavingWaitsUntilUnsavedCallsHaveReallyBeenSaved() throws Exception {
        act(spy::start);
        poll(3);
        spy.leave(desktop, () -> left.set(true));

        desktop.folder = Files.createFile(folder.resolve("not a folder"));
        act(desktop.buttons.get("Save…"));
        assertThat(left).isFalse();
        assertThat(spy.problem().get()).isNotNull();

        desktop.folder = folder;
        act(desktop.buttons.get("Save…"));
        assertThat(left).isTrue();
    }

    @Test
    void optionsAreRememberedAndLoggedCallsCountAsSaved() throws Exception {
        Path earlier = Files.writeString(folder.resolve("log.jsonl"), "an earlier log");
        spy.options().logFile.set(earlier.toString());
        spy.options().atLaunch.set(true);

        openSpy();
        poll(3);
        spy.leave(desktop, () -> left.set(true));

        assertThat(spy.state().get()).isEqualTo("Capturing to log-2.jsonl");
        assertThat(left).isTrue();
        act(spy::stop);
        assertThat(earlier).hasContent("an earlier log");
        assertThat(Files.readAllLines(folder.resolve("log-2.jsonl"))).hasSize(1 + 3);
    }

    @Test
    void aLogThatOpensAfterStopRecordsNothing() {
        spy.options().logFile.set(folder.resolve("log.jsonl").toString());

        spy.start();
        act(spy::stop);

        assertThat(workbench.tracer().hasListeners()).isFalse();
    }
}
