package org.gpibworkbench.bridge.util.io;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Set;
import org.gpibworkbench.bridge.gpib.Problem;

/** A folder with a fixed name that only this user can enter. Anyone could have made one of that name, so it is checked. */
public record PrivateFolder(Path path) {
    private static final Set<PosixFilePermission> OWNER_ONLY =
            Set.of(PosixFilePermission.OWNER_READ, PosixFilePermission.OWNER_WRITE, PosixFilePermission.OWNER_EXECUTE);

    /** The variable that names another folder than the usual one. */
    public static final String VARIABLE = "GPIB_WORKBENCH_RUNTIME";

    /** The longest name of a socket that is to fit in it. */
    private static final int SOCKET_NAME = 25;

    /** The same for all of this user's processes, whichever session or scheduler has started them. */
    public static PrivateFolder ofUser() {
        String named = System.getenv(VARIABLE);
        if (named != null && !named.isBlank()) {
            return new PrivateFolder(Path.of(named).toAbsolutePath());
        }
        String name = "gpib-workbench-" + System.getProperty("user.name").replaceAll("[^\\w.-]", "_");
        return new PrivateFolder(
                ListeningSocket.temporaryFolder(name.length() + SOCKET_NAME + 2).resolve(name));
    }

    /** Makes it unless it is there, and returns its path if it is private. */
    public Path create() throws IOException {
        try {
            if (hasPermissions()) {
                Files.createDirectory(path, PosixFilePermissions.asFileAttribute(OWNER_ONLY));
            } else {
                Files.createDirectory(path);
            }
        } catch (FileAlreadyExistsException madeEarlier) {
            // It is checked either way.
        }
        if (!isPrivate()) {
            throw new IOException(path + " is not a folder of this user's alone");
        }
        return path;
    }

    /** For a failure to make the folder, or something in it. */
    public Problem problem(String what, String why) {
        return new Problem(
                what,
                why,
                "Check that " + path + " is yours alone (mode 700) and has room, or name another folder in " + VARIABLE
                        + ".");
    }

    /** Whether it is a real folder, this user's, and closed to others. On Windows, every temporary folder is. */
    public boolean isPrivate() {
        if (!hasPermissions()) {
            return Files.isDirectory(path);
        }
        try {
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
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }
}
