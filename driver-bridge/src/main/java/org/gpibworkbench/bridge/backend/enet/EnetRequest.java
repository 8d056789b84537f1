package org.gpibworkbench.bridge.backend.enet;

import java.nio.ByteBuffer;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * A request to the box: twelve big-endian bytes that start with an opcode. In a write, the data follows with no
 * padding.
 */
record EnetRequest(Bytes bytes) {
    private static final int LENGTH = 12;

    static final EnetRequest IDENTIFY = of(0x0B);
    static final EnetRequest LINES = of(0x0D);
    static final EnetRequest INTERFACE_CLEAR = of(0x1C);
    static final EnetRequest CLEAR = of(0x04);
    static final EnetRequest LOCAL = of(0x10);
    static final EnetRequest SERIAL_POLL = of(0x19);
    static final EnetRequest TRIGGER = of(0x20);

    static final EnetRequest BOARD_SETTINGS = of(0x07, 0x00, 0x18, 0x01, 0, 0, 0, 0, Timeout.T10S.code());
    static final EnetRequest BOARD_ONLINE = of(0x12, 1);
    static final EnetRequest BOARD_OFFLINE = of(0x12, 0);
    static final EnetRequest DEVICE_ONLINE = of(0x58, 1, 1);
    static final EnetRequest DEVICE_OFFLINE = of(0x58, 0, 1);

    // NI's driver sends these while it opens a handle. What they set is not known.
    static final EnetRequest SET_UP_05 = of(0x50, 0x05, 0x00);
    static final EnetRequest SET_UP_10 = of(0x50, 0x10, 0x01);
    static final EnetRequest SET_UP_15 = of(0x50, 0x15, 0x0B);
    static final EnetRequest SET_UP_25 = of(0x50, 0x25, 0x00);

    // Only the /1000 has these requests.
    static final EnetRequest ECHO_ORIGIN = of(0x63, 0x06);
    static final EnetRequest NEW_CLIENT = of(0x64);
    static final EnetRequest SERIAL_NUMBER = of(0x59, 0, 0, 0x06);

    static EnetRequest ask(Option option) {
        return of(0x4E, option.number());
    }

    static EnetRequest configure(Option option, int value) {
        return of(0x06, option.number(), value);
    }

    static EnetRequest listens(Address address) {
        return of(0x0F, address.primary(), address.sad());
    }

    static EnetRequest deviceSettings(Address address, EnetDeviceSettings settings) {
        return of(
                0x07,
                0x02,
                0,
                settings.mode(),
                address.primary(),
                address.sad(),
                settings.eosByte(),
                0,
                settings.timeout().code(),
                0,
                0x04);
    }

    static EnetRequest read(int count) {
        return of(start(0x16, 0, 0, 0).putInt(count));
    }

    static EnetRequest write(Bytes data) {
        return carrying(0x62, data);
    }

    static EnetRequest command(Bytes commands) {
        return carrying(0x61, commands);
    }

    static EnetRequest bindWaits(EnetHandle.Kind kind, EnetClientAddress origin) {
        return bind(0x02, kind, origin);
    }

    static EnetRequest bindControl(EnetHandle.Kind kind, EnetClientAddress origin) {
        return bind(0x01, kind, origin);
    }

    static EnetRequest bindMaintenance(EnetClientAddress origin) {
        return of(start(0x4F, 0x22, 0, 0).putInt(origin.address().bits()).putShort((short) origin.port()));
    }

    static EnetRequest introduce(int clientId) {
        return of(start(0x65, 0, 0, 0).putInt(clientId));
    }

    private static EnetRequest bind(int role, EnetHandle.Kind kind, EnetClientAddress origin) {
        return of(start(0x55, role, 0, kind == EnetHandle.Kind.DEVICE ? 0x02 : 0x00, 0, 0)
                .putShort((short) origin.port())
                .putInt(origin.address().bits()));
    }

    private static EnetRequest carrying(int opcode, Bytes data) {
        return new EnetRequest(
                of(start(opcode, 0, 0, 0).putInt(data.length())).bytes().concat(data));
    }

    private static EnetRequest of(int... bytes) {
        return of(start(bytes));
    }

    private static EnetRequest of(ByteBuffer filled) {
        byte[] whole = new byte[LENGTH];
        filled.get(0, whole);
        return new EnetRequest(Bytes.wrap(whole));
    }

    /**
     * Starts a request with these bytes. The rest stays zero, because the box does not reliably accept other values in
     * unused bytes.
     */
    private static ByteBuffer start(int... bytes) {
        return ByteBuffer.allocate(LENGTH).put(Bytes.of(bytes).toArray());
    }
}
