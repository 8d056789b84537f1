package org.gpibworkbench.bridge.config;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A file that data streams into. If the file already has contents, the data goes to a partial file beside it, such as
 * {@code trace.partial.bin}, which replaces it only on {@link #commit}. Anything else, such as a new file or a pipe, is
 * written directly.
 */
public final class StagedFile extends OutputStream {
    private final Path written;
    private final Optional<Path> replaced;
    private final boolean isNew;
    private final FileChannel channel;
    private boolean hasData;
    private boolean writeFailed;
    private boolean committed;

    private StagedFile(Path written, Optional<Path> replaced) throws IOException {
        this.written = written;
        this.replaced = replaced;
        this.isNew = replaced.isPresent() || !Files.exists(written, LinkOption.NOFOLLOW_LINKS);
        this.channel = FileChannel.open(written, CREATE, APPEND);
    }

    /** Opens the file at once, so that a path that cannot be written is refused before any data is fetched. */
    public static StagedFile open(Path file) throws IOException {
        Optional<Path> old = NewFile.contentsAt(file);
        if (old.isEmpty()) {
            return new StagedFile(file, old);
        }
        Path partial = NewFile.createTagged(old.get(), "partial");
        try {
            AtomicFile.copyAccess(old.get(), partial);
            return new StagedFile(partial, old);
        } catch (IOException e) {
            Files.deleteIfExists(partial);
            throw e;
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        try {
            for (ByteBuffer rest = ByteBuffer.wrap(bytes, offset, length); rest.hasRemaining(); ) {
                channel.write(rest);
                hasData = true;
            }
        } catch (IOException e) {
            writeFailed = true;
            throw e;
        }
    }

    /** Declares the data complete, and puts it in the place of the old file. */
    public void commit() throws IOException {
        if (replaced.isPresent()) {
            // Some file systems report a full disk only now.
            channel.force(true);
            channel.close();
            AtomicFile.rename(written, replaced.get());
        }
        committed = true;
    }

    /** Returns whether there is an old file that has not been replaced. */
    public boolean keepsOldFile() {
        return replaced.isPresent() && !committed;
    }

    /** Returns the file beside the old one that holds the data so far. It stays if there is no commit. */
    public Optional<Path> partialFile() {
        return keepsOldFile() && hasData && !writeFailed ? Optional.of(written) : Optional.empty();
    }

    /** Without a commit, removes a file of its own making that is empty or that a failed write has cut short. */
    @Override
    public void close() throws IOException {
        channel.close();
        if (!committed && isNew && (!hasData || writeFailed)) {
            Files.deleteIfExists(written);
        }
    }
}
