package org.gpibworkbench.bridge.server.vxi11;

import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.util.net.Ipv4Address;

/** Tells the trace on whose behalf each of the gateway's threads calls. A connection has a thread to itself. */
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

    /** Returns work whose calls are traced as this thread's, on whichever thread it runs. */
    static Runnable asCurrentCaller(Runnable work) {
        Caller caller = current();
        return () -> {
            CURRENT.set(caller);
            work.run();
        };
    }

    /** From now on, this thread's calls are that client's. */
    static void actFor(Ipv4Address client) {
        CURRENT.set(
                new Caller("VXI-11 " + client, UNKNOWN_PROCESS, Caller.current().thread()));
    }
}
