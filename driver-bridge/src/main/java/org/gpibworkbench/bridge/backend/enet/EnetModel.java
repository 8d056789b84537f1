package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.net.ProtocolException;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Where the /100 and the /1000 differ. One of these serves one session. */
sealed interface EnetModel permits Enet100, Enet1000 {
    /** How far above the command port the wait connection's port lies. */
    int WAIT_PORT = 15;

    /** Tells the model from the extra bytes of the reply to {@link EnetRequest#IDENTIFY}. */
    static EnetModel of(Bytes identity) throws ProtocolException {
        String text = identity.toLatin1();
        if (text.contains("ENET/1000")) {
            return new Enet1000();
        } else if (text.contains("GPIB-ENET")) {
            return Enet100.of(identity);
        }
        throw new ProtocolException("it did not name itself a GPIB-ENET");
    }

    String description();

    /** Takes an identified board handle as far as its binding. */
    void bindBoard(EnetHandle board) throws IOException, AdapterException;

    /** Does the rest of a board's opening, without which IFC hangs a /100. */
    void completeBoard(EnetHandle board) throws IOException, AdapterException;

    /** Takes a new device handle as far as its binding. */
    void bindDevice(EnetHandle device, EnetRequest settings) throws IOException, AdapterException;

    /** Whether the reply to a read has a status before its data too. */
    boolean readsBeginWithStatus();

    int serialNumber(EnetChannel board) throws IOException, AdapterException;
}
