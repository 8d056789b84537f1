package org.gpibworkbench.bridge.testing.prologix;

/** Where clients reach the adapter. */
interface EmulatorPort extends AutoCloseable {
    /** Cuts the client off, and is then ready for another. */
    void hangUp();

    @Override
    void close();
}
