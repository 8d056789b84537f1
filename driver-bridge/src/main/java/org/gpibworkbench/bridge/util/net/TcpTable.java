package org.gpibworkbench.bridge.util.net;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.util.HostMachine;

/** This computer's TCP connections, as Linux lists them in {@code /proc/net}. On other systems the table is empty. */
public record TcpTable(HostMachine machine) {
    private static final String ESTABLISHED = "01";

    /**
     * Returns whether a connection to the peer is established. The kernel prints an address as 32-bit words in native
     * byte order, and an IPv4-mapped IPv6 address ends in the same word as the IPv4 address.
     */
    public boolean isConnectedTo(InetSocketAddress peer) {
        ByteBuffer address = ByteBuffer.wrap(peer.getAddress().getAddress()).order(ByteOrder.nativeOrder());
        var written = new StringBuilder();
        while (address.hasRemaining()) {
            written.append("%08X".formatted(address.getInt()));
        }
        String remote = written + ":%04X".formatted(peer.getPort());
        return Stream.of("/proc/net/tcp", "/proc/net/tcp6")
                .flatMap(table -> machine.read(table).orElse("").lines())
                .map(line -> line.strip().split("\\s+", -1))
                .anyMatch(fields -> fields.length > 3 && fields[2].endsWith(remote) && fields[3].equals(ESTABLISHED));
    }
}
