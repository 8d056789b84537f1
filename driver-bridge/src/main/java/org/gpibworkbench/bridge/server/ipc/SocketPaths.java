package org.gpibworkbench.bridge.server.ipc;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32;
import org.gpibworkbench.bridge.backend.ni488.ShimMarkers;
import org.gpibworkbench.bridge.util.io.PrivateFolder;

/** Where the servers of one configuration listen. Those of two configurations, or of two users, never meet. */
final class SocketPaths {
    private final String name;

    /** Takes the real path of the configuration's file. */
    SocketPaths(Path configuration) {
        String path = configuration.toString();
        var checksum = new CRC32();
        checksum.update(path.getBytes(StandardCharsets.UTF_8));
        name = Long.toHexString(checksum.getValue() << Integer.SIZE | Integer.toUnsignedLong(path.hashCode()));
    }

    /** The window's socket, in a folder that this makes if need be. */
    Path ofWindow() throws IOException {
        return PrivateFolder.ofUser().make().resolve(name);
    }

    /** Likewise, one for this process alone. */
    Path ofThisProcess() throws IOException {
        return ofWindow().resolveSibling(name + "-" + ProcessHandle.current().pid());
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
