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

/** Where the servers of one configuration listen. Those of two configurations, or of two users, never meet. */
public final class SocketPaths {
    private final String name;

    public SocketPaths(ConfigFile configuration) {
        String path = configuration.realPath().toString();
        var checksum = new CRC32();
        checksum.update(path.getBytes(StandardCharsets.UTF_8));
        name = Long.toHexString(checksum.getValue() << Integer.SIZE | Integer.toUnsignedLong(path.hashCode()));
    }

    /** The window's socket, in a folder that this makes if need be. */
    public Path ofWindow() throws IOException {
        return PrivateFolder.ofUser().create().resolve(name);
    }

    /** A socket for this process alone, beside the window's. */
    public Path ofThisProcess() throws IOException {
        return ofWindow().resolveSibling(name + "-" + ProcessHandle.current().pid());
    }

    /** The file that names the program which listens on a socket, because a suspended program cannot be asked. */
    public static Path ownerFile(Path socket) {
        return socket.resolveSibling(socket.getFileName() + ".owner");
    }

    /** Where a server may be listening. Where none ever has, this costs one look at the file system. */
    Optional<Path> find() {
        PrivateFolder folder = PrivateFolder.ofUser();
        // Under gpibctl run, the server of that comes first: it may be holding an adapter.
        return Optional.ofNullable(System.getenv(ShimMarkers.SOCKET_VARIABLE))
                .map(Path::of)
                .filter(socket -> socket.startsWith(folder.path())
                        && socket.getFileName().toString().startsWith(name)
                        && Files.exists(socket))
                .or(() -> Optional.of(folder.path().resolve(name)).filter(Files::exists))
                .filter(socket -> folder.isPrivate());
    }
}
