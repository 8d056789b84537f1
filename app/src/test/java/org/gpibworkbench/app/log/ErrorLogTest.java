package org.gpibworkbench.app.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.app.Version;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ErrorLogTest {
    private final List<Incident> told = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void nothingIsCreatedUntilAThreadFails() throws Exception {
        Path file = folder.resolve("state/errors.log");
        var thread = new Thread(
                () -> {
                    throw new IllegalStateException("outer", new IOException("inner"));
                },
                "worker");
        thread.setUncaughtExceptionHandler(new ErrorLog(file, told::add));
        assertThat(folder).isEmptyDirectory();

        thread.start();
        thread.join();

        assertThat(Files.readString(file))
                .isEqualTo(told.get(0).details())
                .contains(
                        "in thread worker", Version.current(), Version.java(), "Caused by: java.io.IOException: inner");
        assertThat(told.get(0).toString())
                .contains("IllegalStateException: outer", file.toString())
                .doesNotContain("\tat ");
    }

    @Test
    void rotatesAndKeepsTheLatest() throws IOException {
        var log = new ErrorLog(folder.resolve("errors.log"), told::add);

        for (int count = 0; count < 60; count++) {
            log.uncaughtException(Thread.currentThread(), new Error("number " + count + " " + "x".repeat(200_000)));
        }

        assertThat(folder.toFile().listFiles())
                .allSatisfy(file -> assertThat(file.length()).isLessThan(1_200_000))
                .extracting(file -> file.getName())
                .containsExactlyInAnyOrder("errors.log", "errors.log.1", "errors.log.2");
        assertThat(Files.readString(folder.resolve("errors.log"))).contains("number 59 ");
        assertThat(Files.readString(folder.resolve("errors.log.2")))
                .contains("number 20 ")
                .doesNotContain("number 0 ");
        assertThat(told.get(0).summary()).hasSizeLessThan(210);
    }

    @Test
    void aRepeatIsToldButNotWrittenAgain() throws IOException {
        var log = new ErrorLog(folder.resolve("errors.log"), told::add);

        for (int frame = 0; frame < 3; frame++) {
            log.uncaughtException(Thread.currentThread(), new IllegalStateException("every frame"));
        }

        assertThat(told).hasSize(3);
        assertThat(Files.readString(folder.resolve("errors.log"))).containsOnlyOnce("every frame");
    }

    @Test
    void detailsThatCannotBeLoggedAreToldInstead() throws IOException {
        Path file = Files.createFile(folder.resolve("no-folder")).resolve("errors.log");

        new ErrorLog(file, told::add).uncaughtException(Thread.currentThread(), new IllegalStateException("lost"));

        assertThat(told.get(0).toString()).contains(file + " could not be written.", "\tat ");
    }
}
