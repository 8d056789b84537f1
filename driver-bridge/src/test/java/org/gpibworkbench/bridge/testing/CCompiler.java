package org.gpibworkbench.bridge.testing;

import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Builds shared libraries with {@code cc}. Where that cannot be done, the test that asked is skipped. */
public final class CCompiler {
    private CCompiler() {}

    /** Compiles this C text into that file, and returns the file. */
    public static Path compile(String source, Path library, String... options) {
        assumeTrue(System.getProperty("os.name").equals("Linux"), "The test libraries are built on Linux only.");
        try {
            Path file = Files.writeString(library.resolveSibling(library.getFileName() + ".source.c"), source);
            var command = new ArrayList<>(List.of("cc", "-shared", "-fPIC", "-o", library.toString(), file.toString()));
            command.addAll(List.of(options));
            Process compiler = start(command);
            String messages = new String(compiler.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
            Files.delete(file);
            if (compiler.onExit().join().exitValue() != 0) {
                throw new IllegalStateException(messages);
            }
            return library;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Process start(List<String> command) {
        try {
            return new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException e) {
            return abort("The test libraries need a C compiler named cc.");
        }
    }
}
