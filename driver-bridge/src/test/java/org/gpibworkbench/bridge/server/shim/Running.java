package org.gpibworkbench.bridge.server.shim;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.testing.BuiltShim;

/** A program that runs with the shim library. Its standard error is merged into its output. */
record Running(Process process, BufferedReader output) implements AutoCloseable {
    static Running start(Path socket, Path folder, Path program, String... arguments) throws Exception {
        var builder = new ProcessBuilder(Stream.concat(Stream.of(program.toString()), Stream.of(arguments))
                        .toList())
                .directory(folder.toFile())
                .redirectErrorStream(true);
        BuiltShim.kit().addTo(builder.environment(), socket);
        Process process = builder.start();
        return new Running(process, process.inputReader(StandardCharsets.ISO_8859_1));
    }

    String line() throws IOException {
        return output.readLine();
    }

    /** Ends its input, and gives the rest of its output. Fails the test unless it succeeds. */
    List<String> finish() throws IOException, InterruptedException {
        process.getOutputStream().close();
        List<String> lines = output.lines().toList();
        assertThat(process.waitFor()).as(String.join("\n", lines)).isZero();
        return lines;
    }

    void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
