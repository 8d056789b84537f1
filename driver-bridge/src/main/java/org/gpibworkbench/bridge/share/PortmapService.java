package org.gpibworkbench.bridge.share;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ProtocolException;
import java.net.StandardProtocolFamily;
import java.nio.ByteBuffer;
import java.nio.channels.DatagramChannel;
import java.util.List;
import org.gpibworkbench.bridge.gpib.support.Threads;
import org.gpibworkbench.bridge.rpc.Portmapper;
import org.gpibworkbench.bridge.rpc.RpcCall;
import org.gpibworkbench.bridge.rpc.RpcProgram;
import org.gpibworkbench.bridge.rpc.Vxi11;
import org.gpibworkbench.bridge.rpc.XdrReader;
import org.gpibworkbench.bridge.rpc.XdrWriter;

/** A portmapper that knows one gateway and takes no registrations. Its answer over UDP is what discovery looks for. */
final class PortmapService implements AutoCloseable {
    private static final int LONGEST_DATAGRAM = 1024;

    private final int corePort;
    private final ShareOptions options;
    private final List<RpcProgram> programs =
            List.of(new RpcProgram(Portmapper.PROGRAM, Portmapper.VERSION, this::run));
    private final DatagramChannel udp;
    private final RpcServer tcp;

    /** Throws if port 111 is taken, or is only for privileged programs. */
    PortmapService(int corePort, RpcServer.Rules rules) throws IOException {
        this.corePort = corePort;
        this.options = rules.options();
        udp = DatagramChannel.open(StandardProtocolFamily.INET);
        try {
            udp.bind(new InetSocketAddress(options.address().toInetAddress(), Portmapper.PORT));
            tcp = new RpcServer(Portmapper.PORT, rules, client -> () -> programs);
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
            case Portmapper.SET, Portmapper.UNSET -> results.words(0);
            case Portmapper.GETPORT -> {
                int program = arguments.word();
                boolean known = (program == Vxi11.CORE_PROGRAM || program == Vxi11.ABORT_PROGRAM)
                        && arguments.word() == Vxi11.VERSION
                        && arguments.word() == Portmapper.TCP;
                results.words(known ? corePort : 0);
            }
            // A list has a 1 before each entry, and a 0 after the last.
            case Portmapper.DUMP ->
                Portmapper.mapping(results.words(1), corePort).words(0);
            default -> {
                return false;
            }
        }
        return true;
    }

    private void answerDatagrams() {
        ByteBuffer datagram = ByteBuffer.allocate(LONGEST_DATAGRAM);
        while (udp.isOpen()) {
            try {
                var sender = (InetSocketAddress) udp.receive(datagram.clear());
                RpcCall call = RpcCall.read(new XdrReader(datagram.flip()));
                // CALLIT is broadcast in search of other services, and only a host that has them may answer.
                if (options.allows(RpcServer.addressOf(sender))
                        && call.procedure().number() != Portmapper.CALLIT) {
                    udp.send(ByteBuffer.wrap(call.answer(programs).toDatagram().toArray()), sender);
                }
            } catch (IOException e) {
                // A datagram that is no call gets no answer, and closing ends the loop.
            }
        }
    }
}
