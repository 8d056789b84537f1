package org.gpibworkbench.bridge.server.vxi11;

import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/** What a link leads to, in NI-488.2 calls. Each method is for the thread that has its turn on the bus. */
interface SharedDevice {
    Result write(Bytes data, boolean eoi, GatewayOperation operation);

    /** END is set only for what is known to be EOI. */
    Result read(int count, Eos eos, Timeout slice, GatewayOperation operation);

    /** Takes the result of a read that ended after its client had been answered, so that the next read can have it. */
    default void keepUnread(Result read) {}

    Result serialPoll(Timeout slice, GatewayOperation operation);

    Result trigger(GatewayOperation operation);

    Result clear(GatewayOperation operation);

    Result remote(GatewayOperation operation);

    Result local(GatewayOperation operation);

    static boolean endsAtEos(Bytes data, Eos eos) {
        return !data.isEmpty() && eos.endsRead(data.at(data.length() - 1));
    }

    /** For a read whose END may stand for the EOS byte alone. */
    static Result withoutDoubtfulEnd(Result read, Eos eos) {
        return endsAtEos(read.data(), eos) ? read.with(StatusBit.END, false) : read;
    }
}
