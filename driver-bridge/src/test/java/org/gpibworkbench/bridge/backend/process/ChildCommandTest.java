package org.gpibworkbench.bridge.backend.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.StandardProtocolFamily;
import java.net.UnixDomainSocketAddress;
import java.nio.channels.ServerSocketChannel;
import java.nio.channels.SocketChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class ChildCommandTest {
    @Test
    @EnabledOnOs(OS.LINUX)
    void theChildStartsWithinTwoGigabytesOfAddressSpace(@TempDir Path folder) throws Exception {
        Path socket = folder.resolve("socket");
        Path log = folder.resolve("log");
        ProcessBuilder builder = ChildCommand.create();
        builder.command().addAll(0, List.of("sh", "-c", "ulimit -v 2000000 && exec \"$@\"", "sh"));

        try (var server =
                ServerSocketChannel.open(StandardProtocolFamily.UNIX).bind(UnixDomainSocketAddress.of(socket))) {
            server.configureBlocking(false);
            Process child = ChildCommand.start(builder.redirectOutput(log.toFile()), socket);
            try (SocketChannel connection = acceptWhileAlive(server, child)) {
                assertThat(connection).as(Files.readString(log)).isNotNull();
            } finally {
                child.destroyForcibly().waitFor();
            }
        }
    }

    /** Returns null if the child exits without connecting. */
    private static SocketChannel acceptWhileAlive(ServerSocketChannel server, Process child) throws Exception {
        while (true) {
            boolean alive = child.isAlive();
            SocketChannel connection = server.accept();
            if (connection != null || !alive) {
                return connection;
            }
            Thread.sleep(10);
        }
    }
}
