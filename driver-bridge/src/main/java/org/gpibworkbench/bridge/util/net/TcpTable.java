package org.gpibworkbench.bridge.util.net;

import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.util.HostMachine;

/** This computer's TCP connections, as Linux lists them. Other systems seem to have none. */
public record TcpTable(HostMachine machine) {
    private static final String ESTABLISHED = "01";

    /** The kernel prints an address as words in its own byte order. A mapped IPv4 address ends in the same word. */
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
