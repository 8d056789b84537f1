package org.gpibworkbench.bridge.testing.enet;

import java.nio.ByteBuffer;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Bytes;

/** A status as the box sends it. */
record Answer(int ibsta, int iberr, int ibcnt, Bytes extra) {
    /** Without ERR, iberr is noise that a client must not take for an error. */
    static final Answer DONE = new Answer(0x0100, 0xFFFF, 0, Bytes.EMPTY);

    static final Answer ECIC = error(1);
    static final Answer ENOL = error(2);
    static final Answer EARG = error(4);
    static final Answer TIMED_OUT = error(6).with(0x4000);

    static Answer of(AdapterException failure) {
        return failure.result().iberr() == 6
                ? TIMED_OUT
                : error(failure.result().iberr());
    }

    static Answer value(int value) {
        return new Answer(0x0100, value, 0, Bytes.EMPTY);
    }

    static Answer word(int word) {
        return DONE.plus(Bytes.of(word >> 8, word));
    }

    private static Answer error(int iberr) {
        return new Answer(0x8100, iberr, 0, Bytes.EMPTY);
    }

    Answer with(int bits) {
        return new Answer(ibsta | bits, iberr, ibcnt, extra);
    }

    Answer counting(int count) {
        return new Answer(ibsta, iberr, count, extra);
    }

    Answer plus(Bytes bytes) {
        return new Answer(ibsta, iberr, ibcnt, bytes);
    }

    /** The fragment up to where its extra bytes begin. */
    Bytes head() {
        return Bytes.wrap(ByteBuffer.allocate(16)
                .putInt(12 + extra.length())
                .putShort((short) ibsta)
                .putShort((short) iberr)
                .putInt(0)
                .putInt(ibcnt)
                .array());
    }
}
