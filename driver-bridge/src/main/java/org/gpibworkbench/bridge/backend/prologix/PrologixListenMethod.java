package org.gpibworkbench.bridge.backend.prologix;

import org.gpibworkbench.bridge.backend.listen.ListenMethod;
import org.gpibworkbench.bridge.backend.listen.ListenMode;
import org.gpibworkbench.bridge.backend.listen.ListenSteps;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;

/** Listens in the adapter's {@linkplain DeviceMode device mode}. */
final class PrologixListenMethod implements ListenMethod {
    @Override
    public void enter(ListenSteps steps, ListenMode mode) throws GpibException {
        boolean isAr488 = steps.adapterName().contains("AR488");
        if (isAr488 && mode.equals(ListenMode.plotterAt(0))) {
            throw steps.unsupported("An AR488 keeps address 0 for the controller.", "Use another plotter address.");
        }
        boolean entered = mode.isTalkOnly() ? steps.trySet(Option.LON, 1) : steps.trySet(Option.SC, 0);
        if (!entered && isAr488) {
            throw steps.unsupported(
                    "An AR488 on a network holds back whatever follows the last LF, so the end of a plot would never"
                            + " arrive.",
                    "Connect it by USB. " + ASK_INSTEAD);
        } else if (!entered) {
            throw steps.unsupported(
                    "Its firmware has no listen-only mode, which a GPIB-USB has from version 6.102.",
                    "Update the firmware, or set the instrument to plot to an address and wait at that address.");
        } else if (!mode.isTalkOnly()) {
            steps.takePlotterAddress();
        }
    }

    @Override
    public boolean buffersTransfers() {
        return true;
    }
}
