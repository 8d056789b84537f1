package org.gpibworkbench.bridge.testing.enet;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The requests on a board handle. */
record BoardRequests(Box box, Peer peer, Handle handle) {
    Optional<Answer> answer(Frame frame) throws IOException {
        GpibPort gpib = box.gpib;
        var deadline = new Deadline(handle.timeout, peer.cut);
        return Optional.ofNullable(
                switch (frame.opcode()) {
                    case 0x06 -> gpib.configure(frame.u8(1), frame.u8(2));
                    case 0x0D -> gpib.run(adapter -> Answer.word(adapter.lines(deadline)));
                    case 0x0F -> listens(frame.u8(1), frame.u8(2), deadline);
                    case 0x12 -> {
                        gpib.reset();
                        yield Answer.value(1);
                    }
                    case 0x1C -> interfaceClear();
                    case 0x2B -> findListeners(frame, deadline);
                    case 0x4E -> gpib.ask(frame.u8(1));
                    // A device handle whose settings were refused ends up here when it is closed.
                    case 0x58 -> handle.isComplete(box.enet1000) ? null : Answer.EARG;
                    case 0x59 ->
                        Answer.DONE.plus(Bytes.of(Box.SERIAL, Box.SERIAL >> 8, Box.SERIAL >> 16, Box.SERIAL >> 24));
                    case 0x61 ->
                        gpib.runInCharge(adapter -> {
                            adapter.command(frame.data(), deadline);
                            return Answer.DONE.counting(frame.data().length());
                        });
                    default -> null;
                });
    }

    private Answer interfaceClear() {
        if (!handle.isComplete(box.enet1000)) {
            box.wedge("IFC on a board handle that is not complete");
            return Answer.DONE;
        }
        return box.gpib.interfaceClear();
    }

    private Answer listens(int pad, int sad, Deadline deadline) {
        if (!Address.isValid(pad, sad) || (sad != 0 && box.has(EnetQuirk.REFUSES_SECONDARY_TEST))) {
            return Answer.EARG;
        }
        return box.gpib.runInCharge(adapter ->
                Answer.word(adapter.anyListens(List.of(Address.ofPadSad(pad, sad)), deadline) ? 1 : 0));
    }

    /** Finds primary addresses only, since nobody has seen how the box reports others. */
    private Answer findListeners(Frame frame, Deadline deadline) throws IOException {
        peer.send(Answer.DONE);
        Bytes list = peer.take(frame.u16(2), "the list of addresses");
        return box.gpib.runInCharge(adapter -> {
            Bytes found = Bytes.EMPTY;
            for (int i = 1; i < list.length() && found.length() / 2 < frame.u8(5); i += 2) {
                if (adapter.anyListens(List.of(Address.of(list.at(i))), deadline)) {
                    found = found.concat(Bytes.of(0, list.at(i)));
                }
            }
            return Answer.DONE
                    .counting(found.length() / 2)
                    .plus(Bytes.of(0, found.length()).concat(found));
        });
    }
}
