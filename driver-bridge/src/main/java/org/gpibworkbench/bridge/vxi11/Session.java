package org.gpibworkbench.bridge.vxi11;

import java.io.IOException;
import java.net.InetSocketAddress;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.rpc.RpcClient;

/** One connection to a server's core channel, and the links that are open on it. */
record Session(RpcClient rpc, CoreChannel core, AbortChannel aborts, Links links) implements AutoCloseable {
    static Session open(InetSocketAddress address, Deadline deadline) throws IOException {
        RpcClient rpc = RpcClient.connect(address, deadline);
        var core = new CoreChannel(rpc);
        return new Session(rpc, core, new AbortChannel(address.getAddress()), new Links(core));
    }

    @Override
    public void close() {
        if (rpc.isInStep()) {
            links.destroyAll();
        } else {
            links.abandonAll();
        }
        rpc.close();
    }
}
