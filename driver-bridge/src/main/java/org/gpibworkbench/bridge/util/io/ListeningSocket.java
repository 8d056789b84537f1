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

/** A listening socket in a folder that only this user can enter. Closing it removes what it has made. */
public final class ListeningSocket implements Closeable {
    /** A socket's whole path must fit in about this many bytes. */
    private static final int MAX_PATH = 100;

    /** What a folder of its own and the socket's name add to the temporary folder's path. */
    private static final int OWN_FOLDER = 30;

    private final ServerSocketChannel server;
    private final Path socket;
    private final List<Path> made;
    private boolean closed;

    private ListeningSocket(Path socket, List<Path> made) throws IOException {
        this.server = ServerSocketChannel.open(StandardProtocolFamily.UNIX);
        this.socket = socket;
        this.made = made;
        try {
            server.bind(UnixDomainSocketAddress.of(socket));
        } catch (IOException e) {
            close();
            throw e;
        }
    }

    /** In a folder of its own. */
    public static ListeningSocket open() throws IOException {
        Path folder = Files.createTempDirectory(temporaryFolder(OWN_FOLDER), "gpib-");
        Path socket = folder.resolve("s");
        return new ListeningSocket(socket, List.of(socket, folder));
    }

    /** In a {@link PrivateFolder}, in place of any socket that is there. */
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

    /** Once only, since the same name may be another's by a second time. */
    @Override
    public synchronized void close() throws IOException {
        if (!closed) {
            closed = true;
            server.close();
            for (Path path : made) {
                Files.deleteIfExists(path);
            }
        }
    }

    /** The usual one, unless a socket whose path is this many bytes longer would not fit. */
    static Path temporaryFolder(int more) {
        String usual = System.getProperty("java.io.tmpdir");
        Path shortest = Path.of("/tmp");
        boolean tooLong = usual.getBytes(StandardCharsets.UTF_8).length + more > MAX_PATH;
        return tooLong && Files.isDirectory(shortest) ? shortest : Path.of(usual);
    }
}
