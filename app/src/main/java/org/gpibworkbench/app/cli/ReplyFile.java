package org.gpibworkbench.app.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** A file that a reply streams into. It is checked before anything is sent, but not touched until a byte arrives. */
final class ReplyFile extends OutputStream {
    private final Path path;
    private final boolean existed;

    /** Held open meanwhile, so that a named pipe's reader does not see an early end. */
    private final OutputStream trial;

    private @Nullable OutputStream out;

    private ReplyFile(Path path) throws IOException {
        this.path = path;
        this.existed = Files.exists(path, LinkOption.NOFOLLOW_LINKS);
        this.trial = Files.newOutputStream(path, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    }

    static ReplyFile open(Path path) throws IOException {
        return new ReplyFile(path);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (length > 0) {
            out = out == null ? Files.newOutputStream(path) : out;
            out.write(bytes, offset, length);
        }
    }

    @Override
    public void close() throws IOException {
        trial.close();
        if (out != null) {
            out.close();
        } else if (!existed) {
            Files.deleteIfExists(path);
        }
    }
}
