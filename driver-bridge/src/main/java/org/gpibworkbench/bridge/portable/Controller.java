package org.gpibworkbench.bridge.portable;

import java.util.Collection;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Deadline;
import org.gpibworkbench.bridge.gpib.Option;

/** The board's part on its bus: its hardware's options, REN, and being in charge. */
final class Controller {
    private final Adapter adapter;
    private boolean remoteEnabled;

    Controller(Adapter adapter) {
        this.adapter = adapter;
    }

    /** Whether an option is the controller's rather than a descriptor's. */
    static boolean holds(Option option) {
        return option == Option.SRE || option.belongsToHardware();
    }

    int ask(Option option, Deadline deadline) throws AdapterException {
        if (option == Option.SRE) {
            return remoteEnabled ? 1 : 0;
        }
        return adapter.ask(option, deadline);
    }

    void configure(Option option, int value, Deadline deadline) throws AdapterException {
        if (option == Option.SRE) {
            adapter.remoteEnable(value != 0, deadline);
            remoteEnabled = value != 0;
        } else {
            adapter.configure(option, value, deadline);
        }
    }

    /** Before a device-level call, a system controller takes charge by itself, and any other board may ask for it. */
    void takeCharge(Deadline deadline) throws AdapterException {
        if (adapter.isInCharge()) {
            return;
        }
        if (adapter.ask(Option.SC, deadline) != 0) {
            adapter.interfaceClear(deadline);
            configure(Option.SRE, 1, deadline);
        } else {
            adapter.requestControl(deadline);
        }
    }

    /** While SRQ is asserted and autopolling is on, polls the open devices and queues each positive answer. */
    void autopoll(Collection<Descriptor> devices, Cancellation cancellation) {
        try {
            for (Descriptor device : devices) {
                if (!adapter.seesServiceRequest()) {
                    return;
                }
                var deadline = new Deadline(device.settings().pollTimeout(), cancellation);
                if (adapter.ask(Option.AUTOPOLL, deadline) != 0) {
                    device.polled(adapter.serialPoll(device.settings().address(), deadline));
                }
            }
        } catch (AdapterException e) {
            // An error ends the round, and is no fault of the call that came before it.
        }
    }
}
