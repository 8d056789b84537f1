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

/** One client's TCP connection, whose calls run one after another on a thread of its own. */
final class Vxi11Connection {
    /** Well above the longest write, so that one which is merely too long can be answered with an error. */
    static final int LONGEST_RECORD = 1 << 20;

    private final InetSocketAddress peer;
    private final TcpLink link;
    private final RpcSession session;
    private final Duration patience;
    private final Cancellation closing = new Cancellation();

    /** While a call runs, its thread leaves the link alone, and {@link #lookForHangUp} may use it. */
    private boolean inCall;

    /** A client may be silent between calls for ever, but stall in a call or a reply only for {@code patience}. */
    Vxi11Connection(InetSocketAddress peer, TcpLink link, RpcSession session, Duration patience) {
        this.peer = peer;
        this.link = link;
        this.session = session;
        this.patience = patience;
    }

    InetSocketAddress peer() {
        return peer;
    }

    boolean holdsNothing() {
        return session.holdsNothing();
    }

    /** Answers calls until the connection ends, and returns what the client did wrong, if that was the cause. */
    Optional<String> serve() {
        try (link) {
            answerCalls();
            return Optional.empty();
        } catch (ProtocolException e) {
            return Optional.of(String.valueOf(e.getMessage()));
        } catch (InterruptedIOException e) {
            return closing.isCancelled() ? Optional.empty() : Optional.of("it stopped taking its replies");
        } catch (IOException gone) {
            return Optional.empty();
        } finally {
            session.close();
        }
    }

    /** A client that goes during a long call would otherwise keep its locks until that call ended. */
    synchronized void lookForHangUp() {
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
        var records = new RecordReader(link, LONGEST_RECORD);
        while (!closing.isCancelled()) {
            boolean begun = records.hasPartialMessage();
            Optional<XdrReader> message = records.next(new Deadline(patience, closing));
            if (message.isPresent()) {
                XdrWriter reply = answer(RpcCall.read(message.get()));
                link.write(reply.toRecord(), new Deadline(patience, closing));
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
