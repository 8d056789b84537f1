package org.gpibworkbench.bridge.vxi11;

import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.rpc.Portmapper;
import org.gpibworkbench.bridge.rpc.Procedure;
import org.gpibworkbench.bridge.rpc.RpcClient;
import org.gpibworkbench.bridge.rpc.Vxi11;
import org.gpibworkbench.bridge.vxi11.CoreChannel.DeviceLink;

/** Asks a gateway to end a running call. Not every gateway does so: an E5810A accepts the connection and never answers. */
final class AbortChannel {
    private static final Procedure DEVICE_ABORT = new Procedure(Vxi11.ABORT_PROGRAM, Vxi11.VERSION, Vxi11.ABORT);
    private static final Duration TIMEOUT = Duration.ofMillis(500);

    private final InetAddress host;
    private boolean failed;

    AbortChannel(InetAddress host) {
        this.host = host;
    }

    /** Only the reply to the running call shows whether this worked. A port that has failed once is not tried again. */
    void abort(DeviceLink link) {
        if (failed || link.abortPort() <= 0 || link.abortPort() > Portmapper.HIGHEST_PORT) {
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
