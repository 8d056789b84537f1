package org.gpibworkbench.bridge.testing.vxi11;

import java.util.Map;
import java.util.function.Consumer;

/**
 * What every connection to one server shares.
 *
 * @param calls how often each procedure of the core channel has been called
 */
record Gateway(
        Traits traits,
        DeviceNames names,
        LinkTable links,
        int abortPort,
        Map<CoreProcedure, Integer> calls,
        Consumer<String> violation) {}
