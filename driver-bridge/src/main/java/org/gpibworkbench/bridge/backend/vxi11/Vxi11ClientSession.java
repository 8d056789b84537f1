package org.gpibworkbench.bridge.backend.vxi11;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcClient;
import org.gpibworkbench.bridge.util.time.Deadline;

/** One connection to a server's core channel, and the links that are open on it. */
record Vxi11ClientSession(RpcClient rpc, CoreChannel core, AbortChannel aborts, DeviceLinks links)
        implements AutoCloseable {
    static Vxi11ClientSession open(InetSocketAddress address, Deadline deadline) throws IOException {
        RpcClient rpc = RpcClient.connect(address, deadline);
        var core = new CoreChannel(rpc);
        return new Vxi11ClientSession(rpc, core, new AbortChannel(address.getAddress()), new DeviceLinks(core));
    }

    @Override
    public void close() {
        if (rpc.isInSync()) {
            links.destroyAll();
        } else {
            links.abandonAll();
        }
        rpc.close();
    }
}
