package org.gpibworkbench.bridge.testing.enet;

import java.nio.ByteBuffer;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Timeout;

/** The requests that make a handle, up to its binding. */
record SetUpRequests(Box box, Peer peer, Handle handle) {
    private static final Bytes CLIENT_ID = Hex.parse("00 00 A1 07");

    Optional<Answer> answer(Frame frame) {
        return Optional.ofNullable(
                switch (frame.opcode()) {
                    case 0x07 -> peer.port == EnetPort.COMMAND ? configure(frame) : null;
                    case 0x0B -> box.enet1000 ? identityOf1000() : identityOf100();
                    case 0x50 -> handle.online && frame.u8(1) >= 1 && frame.u8(1) <= 3 ? Answer.EARG : Answer.DONE;
                    case 0x63 -> Answer.DONE.plus(client());
                    case 0x64 -> Answer.DONE.plus(CLIENT_ID);
                    case 0x65 -> frame.head().slice(4, 8).equals(CLIENT_ID) ? Answer.DONE : null;
                    default -> null;
                });
    }

    private Answer configure(Frame frame) {
        Optional<Timeout> timeout = Timeout.ofCode(frame.u8(8));
        if (handle.online || timeout.isEmpty() || !Address.isValid(frame.u8(4), frame.u8(5))) {
            return Answer.EARG;
        }
        handle.timeout = timeout.get();
        handle.device = frame.u8(1) == 2;
        handle.mode = frame.u8(3);
        handle.address = Address.ofPadSad(frame.u8(4), frame.u8(5));
        handle.eos = frame.u8(6);
        if (!handle.device) {
            box.gpib.reset();
        }
        return Answer.DONE;
    }

    private Answer identityOf100() {
        return Answer.DONE.plus(Bytes.latin1("GPIB-ENET  REV C.9\nNational Instruments Corp.        \n")
                .concat(Box.MAC)
                .concat(box.ownAddress())
                .concat(client())
                .concat(Bytes.of(1))
                .concat(Bytes.wrap(new byte[73])));
    }

    private static Answer identityOf1000() {
        var extra = ByteBuffer.allocate(90)
                .put(Bytes.latin1("GPIB-ENET/1000").toArray())
                .put(50, new byte[] {4, 8, 7});
        return Answer.DONE.counting(0x0809D523).plus(Bytes.wrap(extra.array()));
    }

    private Bytes client() {
        return box.clientAddress().concat(Bytes.of(peer.sourcePort() >> 8, peer.sourcePort()));
    }
}
