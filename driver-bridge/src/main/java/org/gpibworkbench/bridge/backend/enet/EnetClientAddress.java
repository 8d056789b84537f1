package org.gpibworkbench.bridge.backend.enet;

import java.net.Inet4Address;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import org.gpibworkbench.bridge.util.net.Ipv4Address;

/** The address and port of the client's end of a command connection, by which the box identifies a handle. */
record EnetClientAddress(Ipv4Address address, int port) {
    static final int LENGTH = 6;

    static EnetClientAddress of(InetSocketAddress local) {
        return new EnetClientAddress(Ipv4Address.of((Inet4Address) local.getAddress()), local.getPort());
    }

    static EnetClientAddress read(ByteBuffer echo) {
        return new EnetClientAddress(new Ipv4Address(echo.getInt()), echo.getChar());
    }

    @Override
    public String toString() {
        return address + ":" + port;
    }
}
