package org.gpibworkbench.bridge.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.AnnotatedElementContext;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.io.TempDirFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each fuzzer under Jazzer, in a process of its own. Only the {@code fuzz} profile runs this, and has Jazzer. */
class Fuzzing {
    private static final int SECONDS = Integer.getInteger("fuzz.seconds", 60);
    private static final int HANG_SECONDS = 10;

    /** Room for the largest transfer, which the wire form allows. */
    private static final String HEAP = "-Xmx512m";

    private static final Path RESULTS = Path.of("target", "fuzz").toAbsolutePath();

    static Stream<String> chosen() {
        String only = System.getProperty("fuzz.only", "");
        return only.isEmpty() ? Fuzzers.names() : Stream.of(only.split(","));
    }

    @ParameterizedTest
    @MethodSource("chosen")
    @Timeout(value = 1, unit = TimeUnit.DAYS)
    void findsNothing(String name, @TempDir(factory = InMemory.class) Path scratch)
            throws IOException, InterruptedException {
        List<Bytes> seeds = Fuzzers.named(name).seeds();
        Path results = RESULTS.resolve(name);
        Path corpus = Files.createDirectories(results.resolve("corpus"));
        for (int index = 0; index < seeds.size(); index++) {
            Files.write(corpus.resolve("seed-" + index), seeds.get(index).toArray());
        }
        Path log = results.resolve("log");
        Process jazzer = new ProcessBuilder(command(name, scratch, corpus))
                .directory(results.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(jazzer.waitFor(SECONDS + 120L, TimeUnit.SECONDS))
                    .as("Jazzer has ended")
                    .isTrue();
        } finally {
            jazzer.destroyForcibly();
        }
        assertThat(jazzer.exitValue())
                .withFailMessage("%s failed. Its log, and any input that did it, are in %s", name, results)
                .isZero();
        Files.readAllLines(log, StandardCharsets.ISO_8859_1).stream()
                .filter(line -> line.startsWith("Done "))
                .forEach(line -> System.out.println(name + ": " + line));
    }

    private static List<String> command(String name, Path scratch, Path corpus) {
        return List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                HEAP,
                "-XX:+UseSerialGC",
                "-XX:-OmitStackTraceInFastThrow",
                "-Dfuzz.name=" + name,
                "-Dfuzz.folder=" + scratch,
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + JazzerTarget.class.getName(),
                "--instrumentation_includes=org.gpibworkbench.**" + File.pathSeparator + "org.yaml.**",
                "-max_total_time=" + SECONDS,
                "-timeout=" + HANG_SECONDS,
                corpus.toString());
    }

    /** Saving a file waits for the disk, which would take nearly all of some fuzzers' time. */
    static final class InMemory implements TempDirFactory {
        private static final Path MEMORY = Path.of("/dev/shm");

        @Override
        public Path createTempDirectory(AnnotatedElementContext element, ExtensionContext context) throws IOException {
            return Files.isWritable(MEMORY)
                    ? Files.createTempDirectory(MEMORY, "fuzz")
                    : Files.createTempDirectory("fuzz");
        }
    }
}
