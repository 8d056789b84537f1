package org.gpibworkbench.bridge.core;

import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Connector;
import org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"STANDARD", "E5810A", "E2050", "ICS_8065"})
class Vxi11ContractTest extends AdapterContract {
    @Parameter
    GatewayPersonality personality;

    @Override
    Rig rig(SimulatedBus cable, Path folder) {
        Vxi11Emulator emulator = Vxi11Emulator.start(cable, personality);
        return new Rig(
                emulator,
                new Vxi11Connector(
                        emulator.endpoint().host(), OptionalInt.empty(), Optional.empty(), emulator.discoveryPort()));
    }
}
