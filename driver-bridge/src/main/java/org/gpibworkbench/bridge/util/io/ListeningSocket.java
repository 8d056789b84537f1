package org.gpibworkbench.bridge.util.io;

import java.io.Closeable;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * A listening Unix domain socket in a folder that only this user can access. Closing it deletes the files that it
 * created.
 */
public final class ListeningSocket implements Closeable {
    /** A socket's whole path must fit in about this many bytes. */
    private static final int MAX_PATH_BYTES = 100;

    /** The number of bytes that a dedicated folder and the socket's name add to the temporary folder's path. */
    private static final int DEDICATED_FOLDER_BYTES = 30;

    private final ServerSocketChannel server;
    private final Path socket;
    private final List<Path> created;
    private boolean closed;

    private ListeningSocket(Path socket, List<Path> created) throws IOException {
        this.server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        this.socket = socket;
        this.created = created;
        try {
            server.bind(UnixDomainSocketAddress.of(socket));
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** Opens a socket in a new temporary folder. */
    public static ListeningSocket open() throws IOException {
        Path folder = Files.createTempDirectory(temporaryFolder(DEDICATED_FOLDER_BYTES), "gpib-");
        Path socket = folder.resolve("s");
        return new ListeningSocket(socket, List.of(socket, folder));
    }

    /** Opens a socket at a path in a {@link PrivateFolder}, replacing any socket that is there. */
    public static ListeningSocket at(Path socket) throws IOException {
        Files.deleteIfExists(socket);
        return new ListeningSocket(socket, List.of(socket));
    }

    public Path socket() {
        return socket;
    }

    /** Waits for a connection, or until another thread closes this. */
    public SocketChannel accept() throws IOException {
        return server.accept();
    }

    /** Closes the socket. Later calls do nothing, because another socket may be using the same path by then. */
    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            server.close();
            for (Path path : created) {
                Files.deleteIfExists(path);
            }
        }
    }

    /**
     * Returns the default temporary folder, or {@code /tmp} if a socket path with this many more bytes would be too
     * long.
     */
    static Path temporaryFolder(int extraBytes) {
        String defaultFolder = System.getProperty("java.io.tmpdir");
        Path shortest = Path.of("/tmp");
        boolean tooLong = defaultFolder.getBytes(StandardCharsets.UTF_8).length + extraBytes > MAX_PATH_BYTES;
        return tooLong && Files.isDirectory(shortest) ? shortest : Path.of(defaultFolder);
    }
}
