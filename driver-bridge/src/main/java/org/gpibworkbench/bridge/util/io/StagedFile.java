package org.gpibworkbench.bridge.util.io;

import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;

/**
 * A file that data streams into. If the file already has contents, the data goes to a partial file beside it, such as
 * {@code trace.partial.bin}, which replaces it only on {@link #commit}. The partial file is in the temporary folder if
 * it cannot be beside the old one. Anything else, such as a new file or a pipe, is written directly.
 */
public final class StagedFile extends OutputStream {
    private final Path written;
    private final Optional<Path> replaced;
    private final boolean isNew;
    private final FileChannel channel;
    private boolean hasData;
    private boolean writeFailed;
    private boolean committed;
    private boolean isOldFileIntact;

    private StagedFile(Path written, Optional<Path> replaced) throws IOException {
        this.written = written;
        this.replaced = replaced;
        this.isOldFileIntact = replaced.isPresent();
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
            if (isBeside(old.get(), partial)) {
                AtomicFile.copyAccess(old.get(), partial);
            }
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
            replace(replaced.get());
        }
        committed = true;
    }

    private void replace(Path old) throws IOException {
        if (!isBeside(old, written) || hasOtherHardLinks(old) || !NewFile.tryRename(written, old)) {
            overwrite(old);
            Files.delete(written);
        }
    }

    /** The old file is extended before any of its bytes change, so that a full disk leaves it as it was. */
    private void overwrite(Path old) throws IOException {
        try (FileChannel from = FileChannel.open(written, READ);
                FileChannel to = FileChannel.open(old, WRITE)) {
            long oldSize = to.size();
            long newSize = from.size();
            try {
                copy(from, to, oldSize, newSize);
                to.force(true);
            } catch (IOException e) {
                to.truncate(oldSize);
                throw e;
            }
            isOldFileIntact = false;
            copy(from, to, 0, Math.min(oldSize, newSize));
            to.truncate(newSize).force(true);
        }
    }

    private static void copy(FileChannel from, FileChannel to, long start, long end) throws IOException {
        for (long at = start; at < end; ) {
            at += from.transferTo(at, end - at, to.position(at));
        }
    }

    private static boolean isBeside(Path one, Path other) {
        return Objects.equals(one.getParent(), other.getParent());
    }

    /** A rename would leave the old contents under the file's other hard links. */
    private static boolean hasOtherHardLinks(Path file) throws IOException {
        return file.getFileSystem().supportedFileAttributeViews().contains("unix")
                && Files.exists(file)
                && (int) Files.getAttribute(file, "unix:nlink") > 1;
    }

    /** Returns whether there is an old file that has not been replaced. */
    public boolean keepsOldFile() {
        return isOldFileIntact && !committed;
    }

    /** Returns the partial file, if it holds data. It stays if there is no commit. */
    public Optional<Path> partialFile() {
        return replaced.isPresent() && !committed && hasData && !writeFailed ? Optional.of(written) : Optional.empty();
    }

    /**
     * Closes the file. If there was no commit, a file that this object created is deleted if it is empty or a write to
     * it failed.
     */
    @Override
    public void close() throws IOException {
        channel.close();
        if (!committed && isNew && (!hasData || writeFailed)) {
            Files.deleteIfExists(written);
        }
    }
}
