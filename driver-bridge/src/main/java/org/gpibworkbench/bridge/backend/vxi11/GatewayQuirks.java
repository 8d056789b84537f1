package org.gpibworkbench.bridge.backend.vxi11;

import java.io.IOException;
import java.util.Optional;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11Exception;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * The faults that the client has to work around. VXI-11 does not report a gateway's model, so they are inferred from its
 * answers to calls that cause no bus traffic.
 *
 * @param poeAdapter whether it omits procedures as the PoE Ethernet GPIB Adapter does, and so needs {@link PoeWrites}
 * @param ignoresSecondaries whether a name with a secondary address would reach the primary address instead
 * @param needsReadAhead whether a read must not stop at a count. An E5810 can lose the next byte there, and the PoE
 *     adapter leaves the instrument addressed to talk.
 */
record GatewayQuirks(boolean poeAdapter, boolean ignoresSecondaries, boolean needsReadAhead) {
    private static final int E5810_MAX_RECV_SIZE = 16_384;
    private static final int E5810_DEFAULT_ADDRESS = 21;

    static GatewayQuirks detect(
            Vxi11ClientSession session, GatewayInterface port, Optional<GatewayBusControl> control, Deadline deadline)
            throws IOException {
        int maxRecvSize = session.links().to(port.knownDevice(), deadline).maxWriteSize();
        if (!port.linkable()) {
            probeUnlock(session, port, deadline);
        }
        boolean poeAdapter = session.core().omitsProcedures();
        boolean mayBeE5810 = maxRecvSize == E5810_MAX_RECV_SIZE
                || control.filter(bus -> bus.address() == E5810_DEFAULT_ADDRESS).isPresent();
        return new GatewayQuirks(
                poeAdapter, poeAdapter && port.ignoresSecondaries(session.links(), deadline), poeAdapter || mayBeE5810);
    }

    /** Without an interface link, device_docmd cannot be tried. Releasing a lock that is not held is harmless too. */
    private static void probeUnlock(Vxi11ClientSession session, GatewayInterface port, Deadline deadline)
            throws IOException {
        try {
            session.links()
                    .run(port.knownDevice(), deadline, link -> session.core().unlock(link, deadline));
        } catch (Vxi11Exception expected) {
            // The core channel has noted whether the procedure exists.
        }
    }
}
