package org.gpibworkbench.bridge.core;

import java.nio.file.Path;
import org.gpibworkbench.bridge.backend.enet.EnetConnector;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.testing.enet.EnetEmulator;
import org.gpibworkbench.bridge.testing.enet.EnetQuirk;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;

@ParameterizedClass
@CsvSource({"100, false", "1000, false", "100, true"})
class EnetContractTest extends AdapterContract {
    /** The alternative behaviour of each exchange that the contract can distinguish. */
    private static final EnetQuirk[] ALTERNATIVE_BEHAVIOURS = {
        EnetQuirk.READ_ARGUMENT_IS_TIME,
        EnetQuirk.EMPTY_READ_HAS_NO_END,
        EnetQuirk.TIMEOUT_ENDS_WITH_FLAG_4,
        EnetQuirk.SIGNALS,
        EnetQuirk.REFUSES_OPTIONS_ONLINE,
        EnetQuirk.POLL_COUNTS_NOTHING
    };

    @Parameter(0)
    int model;

    @Parameter(1)
    boolean quirky;

    @Override
    Rig rig(SimulatedBus cable, Path folder) {
        EnetEmulator emulator = model == 100 ? EnetEmulator.enet100(cable) : EnetEmulator.enet1000(cable);
        return new Rig(
                quirky ? emulator.with(ALTERNATIVE_BEHAVIOURS) : emulator, new EnetConnector(emulator.endpoint()));
    }
}
