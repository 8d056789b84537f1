package org.gpibworkbench.bridge.backend.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.gpibworkbench.bridge.util.io.ListeningSocket;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChildLinkTest {
    /** The path is too long for a Unix domain socket, so this uses the TCP port that Windows always uses. */
    @Test
    void bothEndsAgreeOnWhichConnectionCarriesTheRequests(@TempDir Path folder) throws Exception {
        Path path = Files.createDirectory(folder.resolve("long".repeat(28))).resolve("s");
        ExecutorService background = Executors.newSingleThreadExecutor();
        try (ListeningSocket listener = ListeningSocket.at(path)) {
            for (int round = 0; round < 500; round++) {
                Future<ChildLink> connecting = background.submit(() -> ChildLink.connect(path));
                try (ChildLink parent = ChildLink.accept(listener);
                        ChildLink child = connecting.get()) {
                    assertThat(parent.out().getRemoteAddress())
                            .isEqualTo(child.in().getLocalAddress());
                }
            }
        } finally {
            background.shutdownNow();
        }
    }
}
