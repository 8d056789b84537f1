package org.gpibworkbench.bridge.server.vxi11;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.List;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcCall;
import org.gpibworkbench.bridge.protocol.oncrpc.RpcProgram;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrReader;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrWriter;
import org.gpibworkbench.bridge.protocol.vxi11.PortmapClient;
import org.gpibworkbench.bridge.protocol.vxi11.Vxi11;
import org.gpibworkbench.bridge.util.Threads;

/** A minimal portmapper that lists one gateway and accepts no registrations. Discovery tools use its UDP replies. */
final class PortmapService implements AutoCloseable {
    private static final int MAX_DATAGRAM_LENGTH = 1024;

    private final int corePort;
    private final ShareOptions options;
    private final List<RpcProgram> programs =
            List.of(new RpcProgram(PortmapClient.PROGRAM, PortmapClient.VERSION, this::run));
    private final DatagramChannel udp;
    private final RpcServer tcp;

    /** Starts the portmapper. Throws if port 111 is in use or requires privileges. */
    PortmapService(int corePort, RpcServer.Rules rules) throws IOException {
        this.corePort = corePort;
        this.options = rules.options();
        udp = DatagramChannel.open(StandardProtocolFamily.INET);
        try {
            udp.bind(new InetSocketAddress(options.address().toInetAddress(), PortmapClient.PORT));
            tcp = new RpcServer(PortmapClient.PORT, rules, client -> () -> programs);
        } catch (IOException e) {
            udp.close();
            throw e;
        }
        tcp.start();
        Threads.start("VXI-11 portmapper", this::answerDatagrams);
    }

    @Override
    public void close() {
        try (udp) {
            tcp.close();
        } catch (IOException alreadyGone) {
            // There is nothing more to release.
        }
    }

    private boolean run(int procedure, XdrReader arguments, XdrWriter results) throws ProtocolException {
        switch (procedure) {
            case PortmapClient.SET, PortmapClient.UNSET -> results.words(0);
            case PortmapClient.GETPORT -> {
                int program = arguments.word();
                boolean known = (program == Vxi11.CORE_PROGRAM || program == Vxi11.ABORT_PROGRAM)
                        && arguments.word() == Vxi11.VERSION
                        && arguments.word() == PortmapClient.TCP;
                results.words(known ? corePort : 0);
            }
            // A list has a 1 before each entry, and a 0 after the last.
            case PortmapClient.DUMP ->
                PortmapClient.mapping(results.words(1), corePort).words(0);
            default -> {
                return false;
            }
        }
        return true;
    }

    private void answerDatagrams() {
        ByteBuffer datagram = ByteBuffer.allocate(MAX_DATAGRAM_LENGTH);
        while (udp.isOpen()) {
            try {
                var sender = (InetSocketAddress) udp.receive(datagram.clear());
                RpcCall call = RpcCall.read(new XdrReader(datagram.flip()));
                // CALLIT is broadcast to find other services, and only a host that has the service may answer.
                if (options.allows(RpcServer.addressOf(sender))
                        && call.procedure().number() != PortmapClient.CALLIT) {
                    udp.send(ByteBuffer.wrap(call.answer(programs).toDatagram().toArray()), sender);
                }
            } catch (IOException e) {
                // A malformed datagram is ignored. If the channel was closed, the loop ends.
            }
        }
    }
}
