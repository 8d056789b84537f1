package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.net.Endpoint;

/** Something on loopback that answers whatever it first hears with fixed bytes. */
final class CannedServer implements AutoCloseable {
    private final ServerSocket listener = new ServerSocket(0, 0, InetAddress.getLoopbackAddress());
    private final Cancellation closed = new Cancellation();
    private final CompletableFuture<String> heard = new CompletableFuture<>();

    CannedServer(Bytes answer, boolean hangsUp) throws IOException {
        var thread = new Thread(() -> {
            try (Socket socket = listener.accept()) {
                byte[] request = new byte[1024];
                heard.complete(Bytes.wrap(request)
                        .slice(0, Math.max(0, socket.getInputStream().read(request)))
                        .toLatin1());
                answer.writeTo(socket.getOutputStream());
                closed.pause(Duration.ofSeconds(hangsUp ? 0 : 60));
            } catch (IOException e) {
                heard.completeExceptionally(e);
            }
        });
        thread.setDaemon(true);
        thread.start();
    }

    Endpoint endpoint() {
        return new Endpoint("127.0.0.1", listener.getLocalPort());
    }

    String heard() {
        return heard.join();
    }

    @Override
    public void close() throws IOException {
        closed.cancel();
        listener.close();
    }
}
