package org.gpibworkbench.bridge.backend.ni488;

import org.gpibworkbench.bridge.backend.listen.ListenMethod;
import org.gpibworkbench.bridge.backend.listen.ListenMode;
import org.gpibworkbench.bridge.backend.listen.ListenSteps;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Listens through a native library. linux-gpib has no IbcLON, so there the board addresses itself. */
final class NativeListenMethod implements ListenMethod {
    @Override
    public void enter(ListenSteps steps, ListenMode mode) throws GpibException {
        steps.enterWithChip();
    }

    /** Returns true, because some drivers fail a transfer that begins before the board has been addressed. */
    @Override
    public boolean awaitsAddressing() {
        return true;
    }
}
