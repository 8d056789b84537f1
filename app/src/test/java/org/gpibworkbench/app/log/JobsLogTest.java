package org.gpibworkbench.app.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import org.gpibworkbench.app.ui.Jobs;
import org.gpibworkbench.bridge.gpib.Problem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class JobsLogTest {
    @Test
    void aJobThatThrowsAnErrorEnds(@TempDir Path folder) throws Exception {
        Executor background = work -> {
            var thread = new Thread(work);
            thread.setUncaughtExceptionHandler(new ErrorLog(folder.resolve("errors.log"), incident -> {}));
            thread.start();
        };
        var failed = new CompletableFuture<Problem>();
        var jobs = new Jobs(background, Runnable::run);
        Jobs.Task loading = job -> {
            throw new UnsatisfiedLinkError("no library");
        };

        jobs.start("Loading", loading, () -> {}, failed::complete);

        assertThat(failed.get(30, TimeUnit.SECONDS).why()).contains("no library");
        assertThat(jobs.running()).isEmpty();
    }

    @Test
    void aJobThatFailsUnexpectedlyIsLoggedAndStillEnds(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("errors.log");
        Executor background = work -> {
            var thread = new Thread(work);
            thread.setUncaughtExceptionHandler(new ErrorLog(file, incident -> {}));
            thread.start();
        };
        var failed = new CompletableFuture<Problem>();
        Jobs.Task bug = job -> {
            throw new IllegalStateException("a bug");
        };

        new Jobs(background, Runnable::run).start("Counting", bug, () -> {}, failed::complete);

        assertThat(failed.get().what()).isEqualTo("Counting failed unexpectedly.");
        assertThat(Files.readString(file)).contains("IllegalStateException: a bug");
    }
}
