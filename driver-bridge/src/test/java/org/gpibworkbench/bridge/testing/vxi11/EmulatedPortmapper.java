package org.gpibworkbench.bridge.testing.vxi11;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.Set;

/** The portmapper, on the same port for TCP and UDP. */
final class EmulatedPortmapper implements AutoCloseable {
    private final TcpService tcp;
    private final DatagramSocket udp;

    private EmulatedPortmapper(ServerSocket server, DatagramSocket udp, Program program) {
        this.tcp = new TcpService(server, () -> program, new Delivery(Set.of()));
        this.udp = udp;
        TcpService.inBackground(() -> answerDatagrams(program));
    }

    /** Port 0 stands for any that is free for both. */
    static EmulatedPortmapper start(InetSocketAddress address, Program program) throws IOException {
        while (true) {
            var server = new ServerSocket(address.getPort(), 0, address.getAddress());
            try {
                return new EmulatedPortmapper(server, new DatagramSocket(server.getLocalSocketAddress()), program);
            } catch (BindException taken) {
                server.close();
                if (address.getPort() != 0) {
                    throw taken;
                }
            }
        }
    }

    int port() {
        return tcp.port();
    }

    @Override
    public void close() throws IOException {
        udp.close();
        tcp.close();
    }

    private void answerDatagrams(Program program) {
        while (!udp.isClosed()) {
            try {
                var packet = new DatagramPacket(new byte[1500], 1500);
                udp.receive(packet);
                packet.setData(program.answer(ByteBuffer.wrap(packet.getData(), 0, packet.getLength()))
                        .joined());
                udp.send(packet);
            } catch (BufferUnderflowException e) {
                program.violation.accept("A datagram that is not an RPC call");
            } catch (IOException closed) {
                return;
            }
        }
    }
}
