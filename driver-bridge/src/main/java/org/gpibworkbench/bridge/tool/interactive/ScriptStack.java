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

/** The stack of nested script files that are running. A path in a script is relative to the script's folder. */
final class ScriptStack {
    private static final int MAX_DEPTH = 16;

    private final Deque<Path> running = new ArrayDeque<>();

    boolean isRunning() {
        return !running.isEmpty();
    }

    /**
     * Passes the lines of the named file to a reader. A mistake ends the script, and is rethrown with the file name and
     * line number.
     */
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

    /** Resolves the path of a file to write. */
    Path destination(CommandToken name) throws CommandException {
        Path path = path(name);
        return isRunning() ? running.element().resolveSibling(path) : path;
    }

    /**
     * Resolves the path of a file to read. If the file is not beside the script, the working folder is tried, as in
     * NI's utility.
     */
    Path existing(CommandToken name) throws CommandException {
        Path beside = destination(name);
        return Files.notExists(beside) && Files.exists(path(name)) ? path(name) : beside;
    }

    private LineReader open(Path file, CommandToken name) throws CommandException, IOException {
        // A read from a named pipe or a device could block, and could not be cancelled.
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
        if (running.size() == MAX_DEPTH) {
            throw new CommandException(
                    name,
                    "Scripts nest more than " + MAX_DEPTH + " deep.",
                    "Run some of the nested scripts directly from the outer script.");
        }
        return new LineReader(new ByteArrayInputStream(bytes));
    }

    /**
     * Converts backslashes to forward slashes, which every system accepts, so that a script from Windows runs anywhere.
     */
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
