package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.util.concurrent.atomic.AtomicReference;
import org.gpibworkbench.bridge.backend.adapter.AdapterBackend;
import org.gpibworkbench.bridge.backend.adapter.AdapterLock;
import org.gpibworkbench.bridge.backend.prologix.PrologixConnector;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.junit.jupiter.api.Test;

class AdapterBackendTest {
    private static final InterfaceName OTHER = new InterfaceName(1);

    @Test
    void theLockFollowsAnAdapterThatComesBackOnAnotherPort() throws GpibException {
        try (var emulator = PrologixEmulator.ethernet(ContractBench.create())) {
            String first = emulator.endpoint() + "-first";
            String second = emulator.endpoint() + "-second";
            var port = new AtomicReference<>(first);
            try (var backend = new AdapterBackend(
                    TestBackends.NAME, deadline -> port.get(), PrologixConnector.over(emulator.endpoint()))) {
                backend.connect(Waiting.ample());
                emulator.dropConnections();
                Waiting.until(backend::isLost);
                port.set(second);

                backend.connect(Waiting.ample());

                AdapterLock.acquire(first, OTHER, Waiting.millis(0)).release();
                assertThatExceptionOfType(GpibException.class)
                        .isThrownBy(() -> AdapterLock.acquire(second, OTHER, Waiting.millis(0)))
                        .withMessageContaining("held by GPIB0");
            }
        }
    }
}
