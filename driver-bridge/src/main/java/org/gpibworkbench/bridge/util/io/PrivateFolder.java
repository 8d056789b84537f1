package org.gpibworkbench.bridge.util.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import java.util.zip.CRC32;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * A folder with a fixed name that only this user can access. Another user could have created a folder of that name, so
 * its owner and permissions are checked.
 */
public record PrivateFolder(Path path) {
    private static final Set<PosixFilePermission> OWNER_ONLY =
            Set.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE, PosixFilePermission.OWNER_EXECUTE);

    /** The environment variable that overrides the default folder. */
    public static final String VARIABLE = "GPIB_WORKBENCH_RUNTIME";

    /** The length of the longest socket name that must fit in the folder's path. */
    private static final int MAX_SOCKET_NAME_LENGTH = 25;

    /** The whole path of a Unix domain socket must fit in about this many bytes. */
    private static final int MAX_SOCKET_PATH_BYTES = 100;

    /**
     * Returns this user's folder. It is the same for all of the user's processes, whichever login session or scheduler
     * started them.
     */
    public static PrivateFolder ofUser() {
        String named = System.getenv(VARIABLE);
        if (named != null && !named.isBlank()) {
            return new PrivateFolder(Path.of(named).toAbsolutePath());
        }
        String name = "gpib-workbench-" + System.getProperty("user.name").replaceAll("[^\\w.-]", "_");
        return new PrivateFolder(
                temporaryFolder(name.length() + MAX_SOCKET_NAME_LENGTH + 2).resolve(name));
    }

    /**
     * Returns a short file name that is the same in every process that gives this key. It uses checksums, because loading
     * a {@code MessageDigest} would slow the start of every command.
     */
    public static String fileName(String key, String extension) {
        var checksum = new CRC32();
        checksum.update(key.getBytes(StandardCharsets.UTF_8));
        return Long.toHexString(checksum.getValue()) + Integer.toHexString(key.hashCode()) + "." + extension;
    }

    /** Creates the folder if it does not exist, and returns its path. Throws if the folder is not private. */
    public Path create() throws IOException {
        try {
            if (hasPermissions()) {
                Files.createDirectory(path, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
            } else {
                OwnerOnly.createFolder(path);
            }
        } catch (FileAlreadyExistsException alreadyExists) {
            // An existing folder is checked below, like a new one.
        }
        if (!isPrivate()) {
            throw new IOException(path + " is not a folder that is private to this user");
        }
        return path;
    }

    /** Returns the problem to report when the folder, or a file in it, cannot be created. */
    public Problem problem(String what, String why) {
        return new Problem(
                what,
                why,
                "Check that " + path + " is private to you" + (hasPermissions() ? " (mode 700)" : "")
                        + " and has free space, or name another folder in " + VARIABLE + ".");
    }

    /**
     * Returns whether the path is a folder rather than a link, is owned by this user, and is closed to others. On
     * Windows, only the owner is checked, because {@link #create} has closed the folder to others.
     */
    public boolean isPrivate() {
        try {
            if (!hasPermissions()) {
                return OwnerOnly.isOwnFolder(path);
            }
            PosixFileAttributes folder = Files.readAttributes(path, PosixFileAttributes.class, NOFOLLOW_LINKS);
            Path self = Path.of("/proc/self"); // In a container, the user may have no name.
            boolean owned = Files.exists(self)
                    ? folder.owner().equals(Files.getOwner(self))
                    : folder.owner().getName().equals(System.getProperty("user.name"));
            return owned && folder.isDirectory() && folder.permissions().equals(OWNER_ONLY);
        } catch (IOException absent) {
            return false;
        }
    }

    private boolean hasPermissions() {
        return OwnerOnly.usesPosixPermissions(path);
    }

    /**
     * Returns the default temporary folder, or {@code /tmp} if the path of a Unix domain socket would be too long with
     * this many more bytes.
     */
    private static Path temporaryFolder(int extraBytes) {
        String defaultFolder = System.getProperty("java.io.tmpdir");
        Path shortest = Path.of("/tmp");
        boolean tooLong = defaultFolder.getBytes(StandardCharsets.UTF_8).length + extraBytes > MAX_SOCKET_PATH_BYTES;
        return tooLong && OwnerOnly.usesPosixPermissions(shortest) && Files.isDirectory(shortest)
                ? shortest
                : Path.of(defaultFolder);
    }
}
