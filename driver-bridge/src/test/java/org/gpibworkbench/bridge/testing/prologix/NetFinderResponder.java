package org.gpibworkbench.bridge.testing.prologix;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The discovery side of a GPIB-ETHERNET, on loopback. It works in hex, two digits to a byte. */
final class NetFinderResponder implements AutoCloseable {
    private static final HexFormat HEX = HexFormat.of();
    private static final String MAC = "002169010203";
    private static final String EVERYONE = "ffffffffffff";
    private static final String UPTIME_MODE_ALERT = "0002" + "030405" + "01" + "00";
    private static final String VERSIONS = "01060600" + "01030000" + "01030000";
    /** The lease is on loopback, so that a client that goes on to connect stays on this computer. */
    private static final String LEASE = "00" + "7f000001" + "ff000000" + "00000000";
    /** Erase, write a block, restart, and set the MAC address. */
    private static final Set<Integer> DANGEROUS = Set.of(4, 8, 12, 13);

    private final DatagramSocket socket;
    private final List<String> violations;
    private final boolean asIfByBroadcast;
    private String network = LEASE;

    NetFinderResponder(Circuit circuit) throws IOException {
        violations = circuit.violations();
        asIfByBroadcast = circuit.unit().has(PrologixQuirk.ANSWERS_AS_IF_BY_BROADCAST);
        socket = new DatagramSocket(0, TcpPort.LOOPBACK);
        socket.setBroadcast(false);
        EmulatorThreads.start("NetFinder", this::serve);
    }

    int port() {
        return socket.getLocalPort();
    }

    @Override
    public void close() {
        socket.close();
    }

    private void serve() {
        while (!socket.isClosed()) {
            try {
                var request = new DatagramPacket(new byte[2048], 2048);
                socket.receive(request);
                Optional<byte[]> answer = answer(HEX.formatHex(Arrays.copyOf(request.getData(), request.getLength())))
                        .map(HEX::parseHex);
                if (answer.isPresent()) {
                    InetAddress to = asIfByBroadcast
                            ? InetAddress.getByAddress(new byte[] {127, 0, 0, 2})
                            : request.getAddress();
                    socket.send(new DatagramPacket(answer.get(), answer.get().length, to, request.getPort()));
                }
            } catch (IOException e) {
                // Either the socket has closed, or this answer is lost, as any datagram may be.
            }
        }
    }

    private Optional<String> answer(String request) {
        if (!request.matches("5a..(?!0000).{16}0000.*")) {
            violations.add("A NetFinder request has a bad header: " + request);
            return Optional.empty();
        }
        int id = HexFormat.fromHexDigits(request, 2, 4);
        String from = request.substring(4, 8) + MAC + "0000";
        String target = request.substring(8, 20);
        String body = request.substring(24);
        if (DANGEROUS.contains(id)) {
            violations.add("NetFinder request " + id + " can leave a unit useless.");
        } else if (id == 0 && target.equals(EVERYONE) && body.isEmpty()) {
            return Optional.of("5a01" + from + UPTIME_MODE_ALERT + network + VERSIONS + "00".repeat(32));
        } else if (id == 2 && body.matches("0{6}(000{24}|(?!00).{26})0{64}")) {
            return target.equals(MAC) ? Optional.of("5a03" + from + assign(body.substring(6, 32))) : Optional.empty();
        } else {
            violations.add("A NetFinder request is malformed: " + request);
        }
        return Optional.empty();
    }

    private String assign(String wanted) {
        if (!wanted.matches("0[01].*")) {
            return "04000000";
        }
        network = wanted.startsWith("00") ? LEASE : wanted;
        return "00000000";
    }
}
