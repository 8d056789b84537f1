package org.gpibworkbench.bridge.server.vxi11;

import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/** The instrument or interface behind a link, operated through NI-488.2 calls. Callers must hold the bus lock. */
interface SharedDevice {
    Result write(Bytes data, boolean eoi, GatewayOperation operation);

    /** Reads one slice. The result has END only if EOI is known to have been asserted. */
    Result read(int count, Eos eos, Timeout slice, GatewayOperation operation);

    /** Keeps the data of a read that ended after its client had been answered, so that the next read returns it. */
    default void keepUnread(Result read) {}

    Result serialPoll(Timeout slice, GatewayOperation operation);

    Result trigger(GatewayOperation operation);

    Result clear(GatewayOperation operation);

    Result remote(GatewayOperation operation);

    Result local(GatewayOperation operation);

    static boolean endsAtEos(Bytes data, Eos eos) {
        return !data.isEmpty() && eos.endsRead(data.at(data.length() - 1));
    }

    /** Clears END if the data ends with the EOS byte, because the driver may have set END without EOI. */
    static Result withoutAmbiguousEnd(Result read, Eos eos) {
        return endsAtEos(read.data(), eos) ? read.with(StatusBit.END, false) : read;
    }
}
