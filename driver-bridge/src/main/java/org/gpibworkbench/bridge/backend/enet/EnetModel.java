package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.net.ProtocolException;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Bytes;

/** The parts of the protocol in which the /100 and the /1000 differ. Each session has its own instance. */
sealed interface EnetModel permits Enet100, Enet1000 {
    /** The offset of the wait connection's port from the command port. */
    int WAIT_PORT = 15;

    /** Identifies the model from the extra bytes of the reply to {@link EnetRequest#IDENTIFY}. */
    static EnetModel of(Bytes identity) throws ProtocolException {
        String text = identity.toLatin1();
        if (text.contains("ENET/1000")) {
            return new Enet1000();
        } else if (text.contains("GPIB-ENET")) {
            return Enet100.of(identity);
        }
        throw new ProtocolException("it did not identify itself as a GPIB-ENET");
    }

    String description();

    /** Runs the handshake of an identified board handle until its side connections are bound. */
    void bindBoard(EnetHandle board) throws IOException, AdapterException;

    /** Runs the rest of a board's handshake, without which IFC hangs a /100. */
    void completeBoard(EnetHandle board) throws IOException, AdapterException;

    /** Runs the handshake of a new device handle until its side connections are bound. */
    void bindDevice(EnetHandle device, EnetRequest settings) throws IOException, AdapterException;

    /** Whether the reply to a read has a status before its data too. */
    boolean readsBeginWithStatus();

    int serialNumber(EnetChannel board) throws IOException, AdapterException;
}
