package org.gpibworkbench.bridge.core;

import java.nio.file.Path;
import java.util.Set;
import org.gpibworkbench.bridge.backend.prologix.PrologixConnector;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.core.AdapterContract.Rig;
import org.gpibworkbench.bridge.core.BackendContract.Ability;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.PrologixQuirk;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.junit.jupiter.api.Nested;

/** The contract, through a GPIB-ETHERNET and through the two serial adapters. */
class PrologixContractTest {
    private static final Set<Ability> PROLOGIX_LACKS =
            Set.of(Ability.LISTENER_TEST, Ability.BUS_CONTROL, Ability.NOTICES_NO_LISTENER);

    private static Rig onSerial(PrologixEmulator emulator) {
        return new Rig(
                emulator, PrologixConnector.onSerial(emulator.serialDevice().toString(), PrologixConnector.BAUD));
    }

    @Nested
    class Ethernet extends AdapterContract {
        @Override
        Rig rig(SimulatedBus cable, Path folder) {
            var emulator = PrologixEmulator.ethernet(cable);
            return new Rig(emulator, PrologixConnector.over(emulator.endpoint()));
        }

        @Override
        Set<Ability> lacks() {
            return PROLOGIX_LACKS;
        }
    }

    @Nested
    class Usb extends AdapterContract {
        @Override
        Rig rig(SimulatedBus cable, Path folder) {
            return onSerial(PrologixEmulator.onSerial(
                    cable, Unit.of(PrologixPersonality.GPIB_USB, PrologixQuirk.INPUT_ABORTS_READ), folder));
        }

        @Override
        Set<Ability> lacks() {
            return PROLOGIX_LACKS;
        }
    }

    @Nested
    class Ar488 extends AdapterContract {
        @Override
        Rig rig(SimulatedBus cable, Path folder) {
            return onSerial(PrologixEmulator.onSerial(cable, Unit.of(PrologixPersonality.AR488_0_53_46), folder));
        }

        @Override
        Set<Ability> lacks() {
            return Set.of(Ability.BUS_CONTROL);
        }
    }
}
