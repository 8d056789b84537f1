package org.gpibworkbench.bridge.server.vxi11;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.time.Duration;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.protocol.oncrpc.RecordReader;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcCall;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrReader;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrWriter;
import org.gpibworkbench.bridge.util.net.TcpLink;
import org.gpibworkbench.bridge.util.time.Deadline;

/** One client's TCP connection. Its calls run one at a time on the connection's own thread. */
final class Vxi11Connection {
    /** This is well above the largest write, so that a write that is only slightly too long gets an error reply. */
    static final int MAX_RECORD_LENGTH = 1 << 20;

    private final InetSocketAddress peer;
    private final TcpLink link;
    private final RpcSession session;
    private final Duration stallTimeout;
    private final Cancellation closing = new Cancellation();

    /** Whether a call is running. Its thread does not use the link meanwhile, so {@link #checkForHangUp} may. */
    private boolean inCall;

    /**
     * A client may be idle between calls indefinitely, but stall within a call or reply only for {@code stallTimeout}.
     */
    Vxi11Connection(InetSocketAddress peer, TcpLink link, RpcSession session, Duration stallTimeout) {
        this.peer = peer;
        this.link = link;
        this.session = session;
        this.stallTimeout = stallTimeout;
    }

    InetSocketAddress peer() {
        return peer;
    }

    boolean isIdle() {
        return session.isIdle();
    }

    /** Answers calls until the connection ends. Returns the client's protocol violation, if that ended it. */
    Optional<String> serve() {
        try (link) {
            answerCalls();
            return Optional.empty();
        } catch (ProtocolException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        } catch (InterruptedIOException e) {
            return closing.isCancelled() ? Optional.empty() : Optional.of("it stopped reading its replies");
        } catch (IOException gone) {
            return Optional.empty();
        } finally {
            session.close();
        }
    }

    /** Detects a client that has disconnected during a long call, and would otherwise keep its locks until it ended. */
    synchronized void checkForHangUp() {
        if (inCall && !link.isOpen()) {
            hangUp();
        }
    }

    void hangUp() {
        closing.cancel();
        session.hangUp();
    }

    boolean isHungUp() {
        return closing.isCancelled();
    }

    private void answerCalls() throws IOException {
        var records = new RecordReader(link, MAX_RECORD_LENGTH);
        while (!closing.isCancelled()) {
            boolean begun = records.hasPartialMessage();
            Optional<XdrReader> message = records.next(new Deadline(stallTimeout, closing));
            if (message.isPresent()) {
                XdrWriter reply = answer(RpcCall.read(message.get()));
                link.write(reply.toRecord(), new Deadline(stallTimeout, closing));
            } else if (begun && !closing.isCancelled()) {
                throw new ProtocolException("it stalled in the middle of a message");
            }
        }
    }

    private XdrWriter answer(RpcCall call) {
        setInCall(true);
        try {
            return call.answer(session.programs());
        } finally {
            setInCall(false);
        }
    }

    private synchronized void setInCall(boolean running) {
        inCall = running;
    }
}
