package org.gpibworkbench.bridge.protocol.oncrpc;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.SocketTimeoutException;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.util.net.ByteLink;
import org.gpibworkbench.bridge.util.net.TcpLink;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Makes ONC RPC calls over TCP, one at a time, on the caller's thread. */
public final class RpcClient implements AutoCloseable {
    /** The maximum number of data bytes that a call may request. */
    public static final int MAX_DATA = 1 << 20;

    /** Room for the header, the verifier, the other results and any padding. */
    private static final int MAX_OVERHEAD = 4096;

    /**
     * How long after the deadline a reply may still arrive. A gateway reports a timeout only after it has expired, an
     * E5810A takes about 170 ms more, and a lost packet can add a second.
     */
    public static final Duration MARGIN = Duration.ofMillis(1500);

    private final ByteLink link;
    private final RecordReader records;
    private int xid;
    private boolean unanswered;
    /**
     * The extra time allowed for a reply. It is zero until the peer has replied once, because until then there is no
     * session to keep in sync.
     */
    private Duration margin = Duration.ZERO;

    private RpcClient(ByteLink link) {
        this.link = link;
        this.records = new RecordReader(link, MAX_DATA + MAX_OVERHEAD);
    }

    public static RpcClient connect(InetSocketAddress address, Deadline deadline) throws IOException {
        return new RpcClient(TcpLink.connect(address, deadline));
    }

    /** Makes a call and returns its results, which are valid until the next call. */
    public XdrReader call(RpcProcedure procedure, Consumer<XdrWriter> arguments, Deadline deadline) throws IOException {
        start(procedure, arguments, deadline);
        Optional<XdrReader> results = awaitResults(deadline);
        if (results.isEmpty()) {
            results = awaitResults(Deadline.after(margin));
        }
        return results.orElseThrow(() -> new SocketTimeoutException("No reply"));
    }

    /** Sends a call whose reply is to be fetched with {@link #awaitResults}. */
    public void start(RpcProcedure procedure, Consumer<XdrWriter> arguments, Deadline deadline) throws IOException {
        send(procedure, arguments, new Deadline(deadline.remaining().plus(margin), deadline.cancellation()));
    }

    /** Returns the results of the last call, or empty if the deadline passes first. The wait can then be repeated. */
    public Optional<XdrReader> awaitResults(Deadline deadline) throws IOException {
        Optional<RpcReply> reply = reply(deadline);
        if (reply.isEmpty()) {
            return Optional.empty();
        }
        unanswered = false;
        margin = MARGIN;
        return Optional.of(reply.get().results());
    }

    /** Sends a call. Its reply is discarded unless it is awaited before the next call is sent. */
    public void send(RpcProcedure procedure, Consumer<XdrWriter> arguments, Deadline deadline) throws IOException {
        XdrWriter message = procedure.call(++xid);
        arguments.accept(message);
        ByteBuffer record = message.toRecord();
        unanswered = true;
        try {
            link.write(record, deadline);
        } catch (IOException e) {
            // After a partial call, the server would read the next call as its data and might send that to an
            // instrument.
            link.close();
            throw e;
        }
    }

    /** Returns whether the last call was answered. If it was not, the server may stay busy with it indefinitely. */
    public boolean isInSync() {
        return !unanswered;
    }

    public boolean isOpen() {
        return link.isOpen();
    }

    @Override
    public void close() {
        link.close();
    }

    private Optional<RpcReply> reply(Deadline deadline) throws IOException {
        for (Optional<XdrReader> next = records.next(deadline); next.isPresent(); next = records.next(deadline)) {
            RpcReply reply = RpcReply.read(next.get());
            if (reply.xid() == xid) {
                return Optional.of(reply);
            }
        }
        return Optional.empty();
    }
}
