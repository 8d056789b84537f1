package org.gpibworkbench.bridge.backend.usb;

import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.listen.ListenMethod;
import org.gpibworkbench.bridge.backend.listen.ListenMode;
import org.gpibworkbench.bridge.backend.listen.ListenSteps;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;

/** Listens through an NI or Keysight adapter. Which of them an interface has is known only once it is open. */
final class UsbListenMethod implements ListenMethod {
    @Override
    public void enter(ListenSteps steps, ListenMode mode) throws GpibException {
        boolean is82357 = Stream.of(UsbModel.KEYSIGHT_82357A, UsbModel.KEYSIGHT_82357B)
                .anyMatch(model -> steps.adapterName().startsWith(model.toString()));
        if (mode.isTalkOnly()) {
            steps.releaseRen();
            // In listen-only mode, an NI adapter has to assert ATN before every read, which can abort a plot. As an
            // addressed listener it does not, so it uses that mode only if no device accepts the command bytes.
            if (is82357 || !steps.addressSelf()) {
                steps.set(Option.LON, 1);
            }
        } else if (is82357) {
            throw steps.unsupported(
                    "An 82357 is always the system controller.",
                    "Set the instrument to talk-only, and wait without an address. " + ASK_INSTEAD);
        } else {
            steps.takePlotterAddress();
            steps.set(Option.SC, 0);
        }
    }
}
