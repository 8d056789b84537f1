package org.gpibworkbench.app.cli;

import org.gpibworkbench.bridge.bench.Bus;
import org.gpibworkbench.bridge.bench.Workbench;
import org.gpibworkbench.bridge.gpib.Cancellation;

/** What a command works with. */
record Context(Workbench workbench, Console console, Cancellation cancellation) {
    /** A setting that the driver refuses is a warning: the work goes on under the others. */
    void reportRefusal(Bus bus) {
        bus.refusal().ifPresent(console::warn);
    }
}
