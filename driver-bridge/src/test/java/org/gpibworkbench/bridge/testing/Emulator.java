package org.gpibworkbench.bridge.testing;

import java.util.List;

/** A network or serial adapter as its protocol is described, in front of a simulated bus, on loopback. */
public interface Emulator extends AutoCloseable {
    /** Every breach of the protocol's rules so far. Once its clients have gone, that includes what they left open. */
    List<String> violations();

    /** Cuts every connection, as a pulled cable or a power cut does, and is then ready for new ones. */
    void dropConnections();

    @Override
    void close();
}
