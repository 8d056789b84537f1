package org.gpibworkbench.bridge.backend.enet;

import java.nio.ByteBuffer;
import java.util.Collections;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.MacAddress;

/** The 184 bytes in which a box describes itself. The query has the same frame, with nothing filled in. */
final class EnetDiscoveryRecord {
    private static final int LENGTH = 184;
    private static final short OPENING = 0x4544;
    private static final short CLOSING = 0x4E49;
    private static final int ANSWER = 0x08;
    private static final int BUSY = 0x09;

    private static final int OPCODE_AT = 0x02;
    private static final int FIRMWARE_AT = 0x08;
    private static final int SERIAL_AT = 0x0A;
    private static final int MAC_AT = 0x0E;
    private static final int MODEL_AT = 0x1C;
    private static final int HOST_NAME_AT = 0x3C;
    private static final int COMMENT_AT = 0x5C;
    private static final int AFTER_COMMENT = 0x9C;
    private static final int ADDRESS_AT = 0x9E;
    private static final int MASK_AT = 0xA2;
    private static final int FIRST_SERVER_AT = 0xA6;
    private static final int SECOND_SERVER_AT = 0xAA;
    private static final int CLOSING_AT = 0xB6;

    /** The only datagram ever sent. Other opcodes may well change the box's settings. */
    static final Bytes QUERY = Bytes.wrap(ByteBuffer.allocate(LENGTH)
            .putShort(OPENING)
            .put(new byte[] {0x01, 0x00, 0x00, 0x02})
            .putShort(CLOSING_AT, CLOSING)
            .array());

    private final Bytes bytes;
    private final ByteBuffer fields;

    private EnetDiscoveryRecord(Bytes bytes) {
        this.bytes = bytes;
        fields = ByteBuffer.wrap(bytes.toArray());
    }

    /**
     * Decodes a box's answer. Returns empty for any other datagram, including queries and the answers of NI's other
     * products.
     */
    static Optional<NetworkDevice> decode(Bytes datagram) {
        return Optional.of(new EnetDiscoveryRecord(datagram))
                .filter(EnetDiscoveryRecord::isFromBox)
                .map(EnetDiscoveryRecord::device);
    }

    private boolean isFromBox() {
        return bytes.length() == LENGTH
                && fields.getShort(0) == OPENING
                && fields.getShort(CLOSING_AT) == CLOSING
                && (bytes.at(OPCODE_AT) == ANSWER || bytes.at(OPCODE_AT) == BUSY)
                && text(MODEL_AT, HOST_NAME_AT).startsWith("GPIB-ENET/100");
    }

    private NetworkDevice device() {
        String model = text(MODEL_AT, HOST_NAME_AT);
        // One description of the protocol says that these two bytes only echo the query's zeros.
        String firmware = text(FIRMWARE_AT, SERIAL_AT);
        return new NetworkDevice(
                model.startsWith("GPIB-ENET/1000") ? EnetProvider.ENET1000 : EnetProvider.ENET100,
                model,
                text(HOST_NAME_AT, COMMENT_AT),
                new IpSettings(Optional.empty(), address(ADDRESS_AT), Optional.of(address(MASK_AT)), Optional.empty()),
                OptionalInt.empty(),
                Optional.of(MacAddress.read(fields.position(MAC_AT))),
                HexFormat.of().withUpperCase().toHexDigits(fields.getInt(SERIAL_AT)),
                firmware.matches("[A-Z]\\d") ? firmware : "",
                // Only BUSY is conclusive, because one description says that a busy box gives the plain answer too.
                bytes.at(OPCODE_AT) == BUSY ? Optional.of(true) : Optional.empty(),
                details());
    }

    private Map<String, String> details() {
        var details = new LinkedHashMap<String, String>();
        details.put("Comment", text(COMMENT_AT, AFTER_COMMENT));
        // Descriptions disagree on which word is the gateway and which the DNS server. A small network's router is
        // often both.
        details.put(
                "Gateway / DNS (unconfirmed)",
                Stream.of(address(FIRST_SERVER_AT), address(SECOND_SERVER_AT))
                        .filter(server -> !server.equals(Ipv4Address.NONE))
                        .map(Ipv4Address::toString)
                        .collect(Collectors.joining(", ")));
        details.values().removeIf(String::isEmpty);
        return Collections.unmodifiableMap(details);
    }

    private Ipv4Address address(int at) {
        return new Ipv4Address(fields.getInt(at));
    }

    private String text(int from, int to) {
        String padded = bytes.slice(from, to).toLatin1() + '\0';
        return padded.substring(0, padded.indexOf('\0')).strip();
    }
}
