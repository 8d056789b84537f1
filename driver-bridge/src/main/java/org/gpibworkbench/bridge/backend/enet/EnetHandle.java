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
    private static final Duration CONNECT_TIMEOUT = Duration.ofSeconds(5);

    private final InetSocketAddress box;
    private final EnetClientAddress origin;
    private final EnetChannel commands;
    /** Newest first, which is the order to close them in. */
    private final Deque<EnetChannel> channels = new ArrayDeque<>();

    private Optional<EnetReply> refusal = Optional.empty();
    private Optional<EnetRequest> closingRequest = Optional.empty();
    private boolean bound;

    EnetHandle(InetSocketAddress box, TcpLink link) throws IOException {
        this.box = box;
        origin = EnetClientAddress.of(link.local());
        commands = new EnetChannel(link);
        channels.push(commands);
    }

    /** Opens the command connection of another handle on the same box. */
    EnetHandle another() throws IOException {
        return new EnetHandle(box, connectTcp(box));
    }

    EnetChannel commands() {
        return commands;
    }

    /** Returns the client address of the command connection, as this computer sees it. */
    EnetClientAddress origin() {
        return origin;
    }

    /** Connects to the port that lies this far above the command port. */
    EnetChannel addSide(int offset) throws IOException {
        requireCommands();
        var side = new EnetChannel(connectTcp(new InetSocketAddress(box.getAddress(), box.getPort() + offset)));
        channels.push(side);
        return side;
    }

    /**
     * Runs steps of the handshake. A refusal is saved for later, because a handle can be closed safely only once it is
     * bound.
     */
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
        closingRequest = Optional.of(request);
    }

    boolean isIdle() {
        return channels.stream().allMatch(EnetChannel::isIdle);
    }

    void close() {
        if (bound) {
            closingRequest.ifPresent(commands::sendFinal);
            channels.forEach(EnetChannel::close);
        } else {
            HalfOpenConnections.keep(channels);
        }
    }

    private EnetReply call(EnetChannel channel, EnetRequest step) throws IOException {
        requireCommands();
        return channel.call(step);
    }

    /** Fails if the command connection has closed, because binding a side connection to it could hang the box. */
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

    private static TcpLink connectTcp(InetSocketAddress address) throws ConnectException {
        try {
            return TcpLink.connect(address, Deadline.after(CONNECT_TIMEOUT));
        } catch (IOException e) {
            var failure = new ConnectException("port " + address.getPort() + " did not accept a connection");
            failure.initCause(e);
            throw failure;
        }
    }

    enum Kind {
        BOARD,
        DEVICE
    }
}
