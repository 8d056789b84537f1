package org.gpibworkbench.bridge.testing.enet;

import java.io.IOException;
import java.net.SocketException;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The requests on a handle's other connections: binding them to it, and waiting. */
final class SideRequests {
    private static final int TIMO = 0x4000;
    private static final int RQS = 0x0800;

    private final Box box;
    private final Peer peer;
    private Handle owner;

    SideRequests(Box box, Peer peer) {
        this.box = box;
        this.peer = peer;
    }

    boolean isBound() {
        return owner != null;
    }

    Optional<Answer> answer(Frame frame) throws IOException {
        return Optional.ofNullable(
                switch (peer.port + " " + frame.step()) {
                    case "WAIT 55 02", "CONTROL 55 01" ->
                        bind(frame, frame.u16(6), frame.head().slice(8, 12));
                    case "UPKEEP 4F 22" ->
                        bind(frame, frame.u16(8), frame.head().slice(4, 8));
                    case "WAIT 22 00" -> isBound() ? await(frame.u16(2)) : null;
                    default -> null;
                });
    }

    private Answer bind(Frame frame, int port, Bytes address) throws SocketException {
        Handle named = box.handles.get(port);
        if (peer.cut.isCancelled()) {
            throw new SocketException("The request was on its way when the connection was cut");
        } else if (named == null || !address.equals(box.clientAddress())) {
            box.wedge("bound to something that is no command connection: " + frame);
        } else {
            owner = named;
            owner.saw(frame);
        }
        return Answer.DONE;
    }

    private Answer await(int mask) throws IOException {
        var deadline = new Deadline((mask & TIMO) == 0 ? Timeout.NONE : owner.timeout, peer.cut);
        while (!deadline.isOver()) {
            box.gpib.autopoll(owner);
            if ((mask & RQS) != 0 && !owner.polled.isEmpty()) {
                return Answer.DONE.with(RQS);
            } else if (peer.hasClosed()) {
                box.wedge("abandoned a wait");
                break;
            }
        }
        return Answer.DONE.with(TIMO);
    }
}
