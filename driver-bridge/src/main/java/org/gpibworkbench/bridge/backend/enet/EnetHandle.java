package org.gpibworkbench.bridge.backend.enet;

import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.util.net.TcpLink;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A command connection and the side connections that are bound to it. */
final class EnetHandle {
    private static final Duration DIALLING = Duration.ofSeconds(5);

    private final InetSocketAddress box;
    private final EnetClientAddress origin;
    private final EnetChannel commands;
    /** Newest first, which is the order to close them in. */
    private final Deque<EnetChannel> channels = new ArrayDeque<>();

    private Optional<EnetReply> refusal = Optional.empty();
    private Optional<EnetRequest> farewell = Optional.empty();
    private boolean bound;

    EnetHandle(InetSocketAddress box, TcpLink link) throws IOException {
        this.box = box;
        origin = EnetClientAddress.of(link.local());
        commands = new EnetChannel(link);
        channels.push(commands);
    }

    /** Makes the command connection of another handle on the same box. */
    EnetHandle another() throws IOException {
        return new EnetHandle(box, dial(box));
    }

    EnetChannel commands() {
        return commands;
    }

    /** As this computer sees it. */
    EnetClientAddress origin() {
        return origin;
    }

    /** Connects to the port that lies this far above the command port. */
    EnetChannel addSide(int offset) throws IOException {
        requireCommands();
        var side = new EnetChannel(dial(new InetSocketAddress(box.getAddress(), box.getPort() + offset)));
        channels.push(side);
        return side;
    }

    /** Runs steps of the opening. A refusal is kept for later, since only a handle that gets bound can be closed. */
    void setUp(EnetChannel channel, EnetRequest... steps) throws IOException {
        for (EnetRequest step : steps) {
            EnetReply reply = call(channel, step);
            if (reply.failed() && refusal.isEmpty()) {
                refusal = Optional.of(reply);
            }
        }
    }

    void setUp(EnetRequest... steps) throws IOException {
        setUp(commands, steps);
    }

    /** Runs the step that ties a side connection to this handle. */
    void bind(EnetChannel side, EnetRequest step) throws IOException, AdapterException {
        requireAccepted(call(side, step));
    }

    /** Notes that every side connection is bound, which makes closing safe. */
    void markBound() {
        bound = true;
    }

    /** Fails if any step so far was refused. */
    void requireSetUp() throws AdapterException {
        if (refusal.isPresent()) {
            requireAccepted(refusal.get());
        }
    }

    void sendOnClosing(EnetRequest request) {
        farewell = Optional.of(request);
    }

    boolean isIdle() {
        return channels.stream().allMatch(EnetChannel::isIdle);
    }

    void close() {
        if (bound) {
            farewell.ifPresent(commands::takeLeave);
            channels.forEach(EnetChannel::close);
        } else {
            HalfOpenConnections.keep(channels);
        }
    }

    private EnetReply call(EnetChannel channel, EnetRequest step) throws IOException {
        requireCommands();
        return channel.call(step);
    }

    /** A binding that names a command connection which has gone can hang the box. */
    private void requireCommands() throws EOFException {
        if (!commands.isOpen()) {
            throw new EOFException();
        }
    }

    private static void requireAccepted(EnetReply reply) throws AdapterException {
        if (reply.failed()) {
            throw reply.failure("The GPIB-ENET refused to open a session, with error " + reply.iberr() + ".");
        }
    }

    private static TcpLink dial(InetSocketAddress address) throws ConnectException {
        try {
            return TcpLink.connect(address, Deadline.after(DIALLING));
        } catch (IOException e) {
            var failure = new ConnectException("port " + address.getPort() + " took no connection");
            failure.initCause(e);
            throw failure;
        }
    }

    enum Kind {
        BOARD,
        DEVICE
    }
}
