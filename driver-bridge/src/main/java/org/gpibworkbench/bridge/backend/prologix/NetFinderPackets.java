package org.gpibworkbench.bridge.backend.prologix;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.MacAddress;

/**
 * Encodes and decodes NetFinder datagrams. Each is big-endian and starts with 0x5A, an id, a sequence number that the
 * answer repeats, a MAC address and two zeros. The ids that are not listed here erase, rewrite or restart a unit.
 */
final class NetFinderPackets {
    private static final byte MAGIC = 0x5A;
    private static final MacAddress BROADCAST = new MacAddress(0xFFFF_FFFF_FFFFL);
    private static final int HEADER = 12;
    private static final int STATIC = 1;

    private NetFinderPackets() {}

    static Bytes identify(int sequence) {
        return request(Kind.IDENTIFY, sequence, BROADCAST);
    }

    static Bytes assign(int sequence, MacAddress unit, IpSettings wanted) {
        if (wanted.dhcp().orElse(false)) {
            // For DHCP, the type and the three addresses are all zero.
            return request(Kind.ASSIGN, sequence, unit);
        }
        Ipv4Address mask =
                wanted.mask().orElseThrow(() -> new IllegalArgumentException("A static address needs a mask"));
        Ipv4Address gateway = wanted.gateway().orElse(Ipv4Address.NONE);
        return request(Kind.ASSIGN, sequence, unit, STATIC, wanted.address().bits(), mask.bits(), gateway.bits());
    }

    /**
     * Returns the unit that a datagram describes, if it answers an identify request with one of these sequence numbers.
     */
    static Optional<NetworkDevice> identity(Bytes datagram, Set<Integer> sequences) {
        return afterSequence(datagram, Kind.IDENTITY, sequences).map(NetFinderPackets::device);
    }

    /**
     * Returns the result code, if the datagram is that unit's answer to an assign request with one of these sequence
     * numbers.
     */
    static Optional<Integer> assignResult(Bytes datagram, Set<Integer> sequences, MacAddress unit) {
        return afterSequence(datagram, Kind.ASSIGNED, sequences)
                .filter(packet -> MacAddress.read(packet).equals(unit))
                .map(packet -> Byte.toUnsignedInt(packet.get(HEADER)));
    }

    /** Builds a request from a header, these 32-bit words, and zeros up to the request's length. */
    private static Bytes request(Kind kind, int sequence, MacAddress target, int... words) {
        byte[] packet = new byte[kind.length];
        ByteBuffer.wrap(packet)
                .put(MAGIC)
                .put((byte) kind.id)
                .putShort((short) sequence)
                .put(target.toArray())
                .position(HEADER)
                .asIntBuffer()
                .put(words);
        return Bytes.wrap(packet);
    }

    /**
     * Returns the datagram, positioned after its sequence number, if it is an expected answer. Real units sometimes
     * send an answer that is too short, which is ignored like any other stray datagram.
     */
    private static Optional<ByteBuffer> afterSequence(Bytes datagram, Kind kind, Set<Integer> sequences) {
        ByteBuffer packet = ByteBuffer.wrap(datagram.toArray());
        boolean expected = datagram.length() == kind.length
                && packet.get() == MAGIC
                && packet.get() == kind.id
                && sequences.contains(Short.toUnsignedInt(packet.getShort()));
        return expected ? Optional.of(packet) : Optional.empty();
    }

    /** The 32 bytes at the end are meant for a name, but nothing sets it and its content is unknown. */
    private static NetworkDevice device(ByteBuffer packet) {
        MacAddress mac = MacAddress.read(packet);
        packet.position(HEADER);
        var details = new LinkedHashMap<String, String>();
        details.put(
                "Uptime",
                String.format(
                        Locale.ROOT,
                        "%d d %02d:%02d:%02d",
                        Short.toUnsignedInt(packet.getShort()),
                        nextByte(packet),
                        nextByte(packet),
                        nextByte(packet)));
        details.put("Running", nextByte(packet) == 0 ? "Boot loader" : "Application");
        details.put("Alert", alert(nextByte(packet)));
        var ip = new IpSettings(
                Optional.of(nextByte(packet) == 0),
                new Ipv4Address(packet.getInt()),
                Optional.of(new Ipv4Address(packet.getInt())),
                Optional.of(new Ipv4Address(packet.getInt())));
        String firmware = nextVersion(packet);
        details.put("Application version", firmware);
        details.put("Boot loader version", nextVersion(packet));
        details.put("Hardware version", nextVersion(packet));
        return new NetworkDevice(
                PrologixProvider.PROLOGIX,
                "Prologix GPIB-ETHERNET",
                "",
                ip,
                OptionalInt.empty(),
                Optional.of(mac),
                "",
                firmware,
                Optional.empty(),
                Collections.unmodifiableMap(details));
    }

    private static String alert(int code) {
        return switch (code) {
            case 0x00 -> "None";
            case 0x01 -> "Warning";
            case 0xFF -> "Error";
            default -> "Code " + code;
        };
    }

    private static String nextVersion(ByteBuffer packet) {
        return nextByte(packet) + "." + nextByte(packet) + "." + nextByte(packet) + "." + nextByte(packet);
    }

    private static int nextByte(ByteBuffer packet) {
        return Byte.toUnsignedInt(packet.get());
    }

    private enum Kind {
        IDENTIFY(0, 12),
        IDENTITY(1, 76),
        ASSIGN(2, 60),
        ASSIGNED(3, 16);

        private final int id;
        private final int length;

        Kind(int id, int length) {
            this.id = id;
            this.length = length;
        }
    }
}
