package org.gpibworkbench.bridge.core.ipc;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32;
import org.gpibworkbench.bridge.backend.process.ShimMarkers;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.util.io.PrivateFolder;

/** The socket paths of one configuration file's servers. Other files and other users have different paths. */
public final class SocketPaths {
    private final String name;

    public SocketPaths(ConfigFile configuration) {
        String path = configuration.realPath().toString();
        var checksum = new CRC32();
        checksum.update(path.getBytes(StandardCharsets.UTF_8));
        name = Long.toHexString(checksum.getValue() << Integer.SIZE | Integer.toUnsignedLong(path.hashCode()));
    }

    /** Returns the window's socket, and creates its folder if necessary. */
    public Path ofWindow() throws IOException {
        return PrivateFolder.ofUser().create().resolve(name);
    }

    /** Returns a socket for this process alone, in the same folder as the window's. */
    public Path ofThisProcess() throws IOException {
        return ofWindow().resolveSibling(name + "-" + ProcessHandle.current().pid());
    }

    /**
     * Returns the file that names the program listening on a socket. A suspended program cannot be asked for its name.
     */
    public static Path ownerFile(Path socket) {
        return socket.resolveSibling(socket.getFileName() + ".owner");
    }

    /** Returns the socket on which a server may be listening. If there is none, this costs one file system check. */
    Optional<Path> find() {
        PrivateFolder folder = PrivateFolder.ofUser();
        // Under gpibctl run, that command's server takes priority, because it may be holding an adapter.
        return Optional.ofNullable(System.getenv(ShimMarkers.SOCKET_VARIABLE))
                .map(Path::of)
                .filter(socket -> socket.startsWith(folder.path())
                        && socket.getFileName().toString().startsWith(name)
                        && Files.exists(socket))
                .or(() -> Optional.of(folder.path().resolve(name)).filter(Files::exists))
                .filter(socket -> folder.isPrivate());
    }
}
