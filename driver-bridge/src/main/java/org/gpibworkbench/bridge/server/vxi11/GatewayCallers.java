package org.gpibworkbench.bridge.server.vxi11;

import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.util.net.Ipv4Address;

/** Records on whose behalf each gateway thread makes its calls, for tracing. Each connection has its own thread. */
final class GatewayCallers {
    private static final int UNKNOWN_PROCESS = 0;
    private static final ThreadLocal<Caller> CURRENT = ThreadLocal.withInitial(() -> {
        Caller own = Caller.current();
        return new Caller("VXI-11 gateway", own.process(), own.thread());
    });

    private GatewayCallers() {}

    static Caller current() {
        return CURRENT.get();
    }

    /** Wraps work so that its calls are attributed to this thread's caller, on whichever thread it runs. */
    static Runnable asCurrentCaller(Runnable work) {
        Caller caller = current();
        return () -> {
            CURRENT.set(caller);
            work.run();
        };
    }

    /** Attributes this thread's later calls to a client. */
    static void actFor(Ipv4Address client) {
        CURRENT.set(
                new Caller("VXI-11 " + client, UNKNOWN_PROCESS, Caller.current().thread()));
    }
}
