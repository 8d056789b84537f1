package org.gpibworkbench.bridge.testing.enet;

import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Answers discovery five times, and is then deaf for a while. A real box broadcasts; this one stays on loopback. */
final class Beacon {
    private static final Bytes QUERY =
            Hex.parse("45 44 01 00 00 02").concat(Bytes.wrap(new byte[176])).concat(Bytes.latin1("NI"));
    private static final Duration BETWEEN_ANSWERS = Duration.ofMillis(1925);
    private static final Duration DEAF = Duration.ofSeconds(10);
    private static final int ANSWERS = 5;

    private final Box box;
    private final Sockets sockets;
    private Deadline hearsAgain = Deadline.after(Duration.ZERO);

    Beacon(Box box, Sockets sockets) {
        this.box = box;
        this.sockets = sockets;
    }

    void start() {
        listen(sockets.discovery(), this::hear);
        listen(sockets.configuration(), packet -> box.violations.add("a datagram to the configuration port"));
    }

    private static void listen(DatagramSocket socket, Consumer<DatagramPacket> listener) {
        Box.inBackground("discovery", () -> {
            try {
                while (true) {
                    var packet = new DatagramPacket(new byte[2048], 2048);
                    socket.receive(packet);
                    listener.accept(packet);
                }
            } catch (IOException closed) {
                // The emulator has been closed.
            }
        });
    }

    private void hear(DatagramPacket packet) {
        if (!Bytes.wrap(Arrays.copyOf(packet.getData(), packet.getLength())).equals(QUERY)) {
            box.violations.add("a datagram that is not the query");
        } else if (hearsAgain.isOver()) {
            hearsAgain = Deadline.after(box.scaled(DEAF));
            // Like a broadcast, 127.0.0.2 reaches a socket that listens on every address, and not the emulator's own.
            SocketAddress to = box.has(EnetQuirk.ANSWERS_TO_FIXED_PORT)
                    ? new InetSocketAddress(
                            new Ipv4Address(0x7F000002).toInetAddress(),
                            sockets.discovery().getLocalPort())
                    : packet.getSocketAddress();
            Box.inBackground("answers", () -> answer(to));
        }
    }

    private void answer(SocketAddress to) {
        try {
            for (int i = 0; i < ANSWERS; i++) {
                byte[] record = record();
                sockets.discovery().send(new DatagramPacket(record, record.length, to));
                new Cancellation().pause(box.scaled(BETWEEN_ANSWERS));
            }
        } catch (IOException closed) {
            // The emulator has been closed.
        }
    }

    private byte[] record() {
        return ByteBuffer.allocate(184)
                .put(Hex.parse(box.has(EnetQuirk.REPORTS_BUSY) ? "45 44 09 00 4E 02" : "45 44 08 01 4E 02")
                        .toArray())
                .putInt(box.has(EnetQuirk.ECHOES_NONCE) ? 0 : 0xC9304339)
                .putInt(Box.SERIAL)
                .put(Box.MAC.toArray())
                .put(
                        0x1C,
                        Bytes.latin1(box.enet1000 ? "GPIB-ENET/1000" : "GPIB-ENET/100")
                                .toArray())
                .put(0x3C, Bytes.latin1("nienet123456").toArray())
                .put(0x5C, Bytes.latin1("Emulated bench").toArray())
                .put(0x9C, (byte) 2)
                .put(0x9E, box.ownAddress().toArray())
                .putInt(0xA2, 0xFFFFFF00)
                .putInt(0xAA, 0xC0000201)
                .put(0xB6, Bytes.latin1("NI").toArray())
                .array();
    }
}
