package org.gpibworkbench.bridge.backend.vxi11;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.gpibworkbench.bridge.backend.vxi11.CoreChannel.DeviceLink;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcClient;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcProcedure;
import org.gpibworkbench.bridge.protocol.vxi11.PortmapClient;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Asks a gateway to end a running call. Not every gateway does so: an E5810A accepts the connection and never answers. */
final class AbortChannel {
    private static final RpcProcedure DEVICE_ABORT = new RpcProcedure(Vxi11.ABORT_PROGRAM, Vxi11.VERSION, Vxi11.ABORT);
    private static final Duration TIMEOUT = Duration.ofMillis(500);

    private final InetAddress host;
    private boolean failed;

    AbortChannel(InetAddress host) {
        this.host = host;
    }

    /**
     * Sends device_abort. Only the reply to the running call shows whether it worked. An abort port that has failed
     * once is not tried again.
     */
    void abort(DeviceLink link) {
        if (failed || link.abortPort() <= 0 || link.abortPort() > PortmapClient.MAX_PORT) {
            return;
        }
        Deadline deadline = Deadline.after(TIMEOUT);
        try (RpcClient rpc = RpcClient.connect(new InetSocketAddress(host, link.abortPort()), deadline)) {
            rpc.call(DEVICE_ABORT, call -> call.words(link.id()), deadline);
        } catch (IOException e) {
            failed = true;
        }
    }
}
