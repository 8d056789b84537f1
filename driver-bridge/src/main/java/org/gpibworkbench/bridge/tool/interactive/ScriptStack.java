package org.gpibworkbench.bridge.tool.interactive;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.gpibworkbench.bridge.config.LineReader;
import org.gpibworkbench.bridge.config.TextFile;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.io.FileFailure;

/** The script files that are running, each from a line of the one before. Paths in a script start from its folder. */
final class ScriptStack {
    private static final int DEEPEST = 16;

    private final Deque<Path> running = new ArrayDeque<>();

    boolean isRunning() {
        return !running.isEmpty();
    }

    /** Hands the lines of the file that a word names to a reader. A mistake ends it, and gains the file and the line. */
    void run(CommandToken name, ScriptReader reader) throws CommandException {
        Path file = existing(name);
        try {
            LineReader lines = open(file, name);
            running.push(file);
            try {
                reader.read(lines);
            } catch (CommandException mistake) {
                throw mistake.at(file.normalize() + ", line " + lines.number());
            } finally {
                running.pop();
            }
        } catch (IOException e) {
            throw new CommandException(
                    name, "The script " + file + " cannot be read. " + FileFailure.reason(e), ErrorCode.EFSO.remedy());
        }
    }

    /** A file to write. */
    Path destination(CommandToken name) throws CommandException {
        Path path = path(name);
        return isRunning() ? running.element().resolveSibling(path) : path;
    }

    /** A file to read. One that is not beside the script is looked for in the working folder, where NI's would look. */
    Path existing(CommandToken name) throws CommandException {
        Path beside = destination(name);
        return Files.notExists(beside) && Files.exists(path(name)) ? path(name) : beside;
    }

    private LineReader open(Path file, CommandToken name) throws CommandException, IOException {
        // Nothing could cancel the wait for a named pipe or a device.
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new CommandException(name, file + " is not an ordinary file.", "Name a text file of commands.");
        }
        byte[] bytes;
        try {
            bytes = TextFile.read(file, "script");
        } catch (GpibException e) {
            throw new CommandException(
                    name,
                    e.problem().what() + " " + e.problem().why(),
                    e.problem().remedy());
        }
        for (Path outer : running) {
            if (Files.isSameFile(outer, file)) {
                throw new CommandException(
                        name,
                        "The script " + outer.normalize() + " includes itself, and would never end.",
                        "Remove this line. To repeat a script, type a count before it: 5 * $ file");
            }
        }
        if (running.size() == DEEPEST) {
            throw new CommandException(
                    name, "Scripts nest more than " + DEEPEST + " deep.", "Run some from the outer script.");
        }
        return new LineReader(new ByteArrayInputStream(bytes));
    }

    /** Every system takes forward slashes, so a script from Windows runs anywhere. */
    private static Path path(CommandToken name) throws CommandException {
        try {
            Path typed = Path.of(name.unquoted());
            return Files.exists(typed) ? typed : Path.of(name.unquoted().replace('\\', '/'));
        } catch (InvalidPathException e) {
            throw new CommandException(name, name + " cannot be a file's name.", e.getReason() + ".");
        }
    }

    interface ScriptReader {
        void read(LineReader lines) throws CommandException, IOException;
    }
}
