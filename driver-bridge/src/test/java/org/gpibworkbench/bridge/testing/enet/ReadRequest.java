package org.gpibworkbench.bridge.testing.enet;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.gpibworkbench.bridge.backend.adapter.Adapter.Received;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A read, in each of the forms that its reply is said to take. */
record ReadRequest(Box box, Peer peer, Handle handle) {
    private static final int END = 0x2000;
    private static final int ENDS_ON_EOS = 0x04;
    private static final int COMPARES_8_BITS = 0x10;

    /** Sends all of the reply but its last status, which it returns. */
    Answer answer(int argument) throws IOException {
        if (argument == 0) {
            box.violations.add("a read of 0 bytes");
        }
        if (!box.enet1000 && box.has(EnetQuirk.ERROR_IN_ONLY_STATUS) && isAbsent()) {
            return Answer.ENOL;
        }
        boolean failsAtOnce = box.has(EnetQuirk.ERROR_IN_FIRST_STATUS) && isAbsent();
        if (!box.enet1000) {
            peer.send(failsAtOnce ? Answer.ENOL : Answer.value(0));
        }
        Answer outcome =
                failsAtOnce || (box.has(EnetQuirk.EMPTY_ADDRESS_IS_ENOL) && isAbsent()) ? Answer.ENOL : read(argument);
        Bytes data = outcome.extra();
        if (box.has(EnetQuirk.SIGNALS)) {
            peer.send(Hex.parse("00 02 00 00 5A"));
        }
        peer.sendData(data);
        if (!data.isEmpty() || !box.has(EnetQuirk.EMPTY_READ_HAS_NO_END)) {
            boolean timedOut = outcome.ibsta() == Answer.TIMED_OUT.ibsta();
            peer.send(Bytes.of(0, timedOut && box.has(EnetQuirk.TIMEOUT_ENDS_WITH_FLAG_4) ? 4 : 1, 0, 0));
        }
        return outcome.plus(Bytes.EMPTY).counting(data.length());
    }

    /** The last status, with the data as its extra bytes. */
    private Answer read(int argument) {
        boolean isTime = box.has(EnetQuirk.READ_ARGUMENT_IS_TIME);
        var deadline =
                isTime ? new Deadline(Duration.ofMillis(argument), peer.cut) : new Deadline(handle.timeout, peer.cut);
        // The mode byte is the high byte of an EOS word.
        var eos = new Eos((handle.mode & (ENDS_ON_EOS | COMPARES_8_BITS)) << 8 | handle.eos);
        return box.gpib.run(adapter -> {
            Received received = adapter.read(handle.address, isTime ? 1 << 24 : argument, eos, deadline);
            Bytes data = received.data();
            boolean losesLf = (handle.mode & COMPARES_8_BITS) != 0 && data.endsWith(Bytes.of('\n'));
            return Answer.value(0)
                    .with(received.end() ? END : 0)
                    .plus(data.slice(0, data.length() - (losesLf ? 1 : 0)));
        });
    }

    private boolean isAbsent() {
        var deadline = new Deadline(handle.timeout, peer.cut);
        return !box.gpib
                .run(adapter -> adapter.anyListens(List.of(handle.address), deadline) ? Answer.DONE : Answer.ENOL)
                .equals(Answer.DONE);
    }
}
