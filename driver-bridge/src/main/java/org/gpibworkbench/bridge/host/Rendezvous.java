package org.gpibworkbench.bridge.host;

import java.io.Closeable;
import java.io.IOException;
import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A socket in a folder that only this user can enter. It is needed only until the child has connected. */
final class Rendezvous implements Closeable {
    /** A socket's whole path must fit in about 100 bytes, of which this class adds 30. */
    private static final int MAX_PARENT_LENGTH = 70;

    private final ServerSocketChannel server;
    private final Path folder;

    private Rendezvous(ServerSocketChannel server, Path folder) {
        this.server = server;
        this.folder = folder;
    }

    static Rendezvous open() throws IOException {
        Path folder = Files.createTempDirectory(parentFolder(), "gpib-");
        var rendezvous = new Rendezvous(ServerSocketChannel.open(StandardProtocolFamily.UNIX), folder);
        try {
            rendezvous.server.bind(UnixDomainSocketAddress.of(rendezvous.socket()));
            return rendezvous;
        } catch (IOException e) {
            rendezvous.close();
            throw e;
        }
    }

    Path socket() {
        return folder.resolve("s");
    }

    /** Waits for the child, or until another thread closes this. */
    SocketChannel accept() throws IOException {
        return server.accept();
    }

    @Override
    public void close() throws IOException {
        server.close();
        Files.deleteIfExists(socket());
        Files.deleteIfExists(folder);
    }

    private static Path parentFolder() {
        String usual = System.getProperty("java.io.tmpdir");
        Path shortest = Path.of("/tmp");
        boolean tooLong = usual.getBytes(StandardCharsets.UTF_8).length > MAX_PARENT_LENGTH;
        return tooLong && Files.isDirectory(shortest) ? shortest : Path.of(usual);
    }
}
