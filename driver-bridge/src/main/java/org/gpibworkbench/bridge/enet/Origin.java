package org.gpibworkbench.bridge.enet;

import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.gpibworkbench.bridge.net.Ipv4;

/** The client's end of a command connection, by which the box knows a handle. */
record Origin(Ipv4 address, int port) {
    static final int LENGTH = 6;

    static Origin of(InetSocketAddress local) {
        return new Origin(Ipv4.of((Inet4Address) local.getAddress()), local.getPort());
    }

    static Origin read(ByteBuffer echo) {
        return new Origin(new Ipv4(echo.getInt()), echo.getChar());
    }

    @Override
    public String toString() {
        return address + ":" + port;
    }
}
