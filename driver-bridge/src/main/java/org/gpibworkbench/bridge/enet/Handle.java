package org.gpibworkbench.bridge.enet;

import java.io.EOFException;
import java.io.IOException;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.support.Deadline;
import org.gpibworkbench.bridge.net.TcpLink;
import org.gpibworkbench.bridge.portable.AdapterException;

/** A command connection and the side connections that are bound to it. */
final class Handle {
    private static final Duration DIALLING = Duration.ofSeconds(5);

    private final InetSocketAddress box;
    private final Origin origin;
    private final Channel commands;
    /** Newest first, which is the order to close them in. */
    private final Deque<Channel> channels = new ArrayDeque<>();

    private Optional<Reply> refusal = Optional.empty();
    private Optional<Request> farewell = Optional.empty();
    private boolean bound;

    Handle(InetSocketAddress box, TcpLink link) throws IOException {
        this.box = box;
        origin = Origin.of(link.local());
        commands = new Channel(link);
        channels.push(commands);
    }

    /** Makes the command connection of another handle on the same box. */
    Handle another() throws IOException {
        return new Handle(box, dial(box));
    }

    Channel commands() {
        return commands;
    }

    /** As this computer sees it. */
    Origin origin() {
        return origin;
    }

    /** Connects to the port that lies this far above the command port. */
    Channel addSide(int offset) throws IOException {
        requireCommands();
        var side = new Channel(dial(new InetSocketAddress(box.getAddress(), box.getPort() + offset)));
        channels.push(side);
        return side;
    }

    /** Runs steps of the opening. A refusal is kept for later, since only a handle that gets bound can be closed. */
    void setUp(Channel channel, Request... steps) throws IOException {
        for (Request step : steps) {
            Reply reply = call(channel, step);
            if (reply.failed() && refusal.isEmpty()) {
                refusal = Optional.of(reply);
            }
        }
    }

    void setUp(Request... steps) throws IOException {
        setUp(commands, steps);
    }

    /** Runs the step that ties a side connection to this handle. */
    void bind(Channel side, Request step) throws IOException, AdapterException {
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

    void sendOnClosing(Request request) {
        farewell = Optional.of(request);
    }

    boolean isIdle() {
        return channels.stream().allMatch(Channel::isIdle);
    }

    void close() {
        if (bound) {
            farewell.ifPresent(commands::takeLeave);
            channels.forEach(Channel::close);
        } else {
            HalfOpen.keep(channels);
        }
    }

    private Reply call(Channel channel, Request step) throws IOException {
        requireCommands();
        return channel.call(step);
    }

    /** A binding that names a command connection which has gone can hang the box. */
    private void requireCommands() throws EOFException {
        if (!commands.isOpen()) {
            throw new EOFException();
        }
    }

    private static void requireAccepted(Reply reply) throws AdapterException {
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
