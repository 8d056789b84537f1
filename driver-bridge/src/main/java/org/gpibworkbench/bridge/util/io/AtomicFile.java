package org.gpibworkbench.bridge.util.io;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.time.Duration;
import java.util.UUID;
import org.gpibworkbench.bridge.util.OperatingSystem;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Replaces a file so that a kill, a power cut or a full disk leaves the old content or the new, whole. */
public final class AtomicFile {
    private static final int MAX_LINKS = 40;

    private AtomicFile() {}

    /**
     * Creates the file and its folders, or replaces it and keeps its permissions. A symbolic link stays, and the file
     * that it points to is written.
     *
     * @throws AccessDeniedException if the file is read-only
     */
    public static void write(Path file, byte[] content) throws IOException {
        writeLike(file, file, content);
    }

    /** The same for content that is made as it is written. */
    public static void write(Path file, Content content) throws IOException {
        replace(file, file, content);
    }

    /** Copies a file to a name beside it that is not yet taken, such as {@code gpib.conf.bak2}, and returns that. */
    public static Path backUp(Path file, String suffix) throws IOException {
        String name = file.getFileName() + "." + suffix;
        Path copy = file.resolveSibling(name);
        for (int n = 2; Files.exists(copy, LinkOption.NOFOLLOW_LINKS); n++) {
            copy = file.resolveSibling(name + n);
        }
        writeLike(file, copy, Files.readAllBytes(file));
        return copy;
    }

    /** Whether the file exists and is not to be replaced. */
    public static boolean isReadOnly(Path file) {
        try {
            return Files.exists(file) && (!Files.isWritable(file) || isMarkedReadOnly(file));
        } catch (IOException e) {
            return true;
        }
    }

    /** Writes a file with the permissions of a model, if that exists. */
    public static void writeLike(Path model, Path file, byte[] content) throws IOException {
        replace(model, file, out -> out.write(content));
    }

    private static void replace(Path model, Path file, Content content) throws IOException {
        Path target = followLinks(file);
        if (Files.exists(target)) {
            checkReplaceable(target);
        }
        Path folder = createFolderOf(target);
        Path draft = folder.resolve("." + UUID.randomUUID() + ".tmp");
        try {
            try (FileChannel channel = FileChannel.open(draft, CREATE_NEW, WRITE)) {
                if (Files.exists(model)) {
                    copyAccess(model, draft);
                }
                content.writeTo(Channels.newOutputStream(channel));
                channel.force(true);
            }
            rename(draft, target);
        } finally {
            Files.deleteIfExists(draft);
        }
        sync(folder);
    }

    /** Windows refuses while a reader or a virus scanner has either file open, which is seldom for long. */
    static void rename(Path draft, Path target) throws IOException {
        Deadline patience = Deadline.after(Duration.ofSeconds(OperatingSystem.WINDOWS.isCurrent() ? 2 : 0));
        while (true) {
            try {
                Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
                return;
            } catch (FileSystemException inUse) {
                if (patience.isOver()) {
                    throw inUse;
                }
                patience.pause(Duration.ofMillis(20));
            }
        }
    }

    /** Where a write to the path lands. Unlike {@link Path#toRealPath}, it works before the file exists. */
    public static Path followLinks(Path file) throws IOException {
        Path target = file.toAbsolutePath();
        for (int links = 0; Files.isSymbolicLink(target); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(file.toString(), null, "Too many levels of symbolic links");
            }
            target = target.resolveSibling(Files.readSymbolicLink(target));
        }
        return target;
    }

    public static Path createFolderOf(Path file) throws IOException {
        Path folder = file.resolveSibling("");
        // Before Java 19, createDirectories fails on a link to a folder.
        return Files.isDirectory(folder) ? folder : Files.createDirectories(folder);
    }

    /** A rename asks only the folder for permission, and would replace a read-only file or a device just as well. */
    static void checkReplaceable(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            throw new FileSystemException(file.toString(), null, "Not a regular file");
        }
        if (isReadOnly(file)) {
            throw new AccessDeniedException(file.toString(), null, "The file is read-only");
        }
    }

    /** The superuser may write anything, but a file that nobody has write permission for is meant to stay. */
    private static boolean isMarkedReadOnly(Path file) throws IOException {
        PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
        return posix != null
                && posix.readAttributes().permissions().stream()
                        .noneMatch(permission -> permission.name().endsWith("WRITE"));
    }

    static void copyAccess(Path from, Path to) throws IOException {
        PosixFileAttributeView copy = Files.getFileAttributeView(to, PosixFileAttributeView.class);
        if (copy == null) {
            return;
        }
        PosixFileAttributes original = Files.readAttributes(from, PosixFileAttributes.class);
        // FAT and some network file systems give every file the same permissions, and may refuse to set them.
        if (!copy.readAttributes().permissions().equals(original.permissions())) {
            copy.setPermissions(original.permissions());
        }
        try {
            copy.setGroup(original.group());
            copy.setOwner(original.owner());
        } catch (FileSystemException notAllowed) {
            // Only the superuser can give a file away. Anyone else who may write it becomes its owner.
        }
    }

    public interface Content {
        /** Leaves the stream open. */
        void writeTo(OutputStream out) throws IOException;
    }

    private static void sync(Path folder) {
        try (FileChannel channel = FileChannel.open(folder, READ)) {
            channel.force(true);
        } catch (IOException unsupported) {
            // Windows and some network file systems cannot sync a folder. The file is whole either way.
        }
    }
}
