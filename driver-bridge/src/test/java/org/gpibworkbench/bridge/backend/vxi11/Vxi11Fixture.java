package org.gpibworkbench.bridge.backend.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.gpibworkbench.bridge.testing.Waiting.ample;

import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality;
import org.gpibworkbench.bridge.testing.vxi11.GatewayQuirk;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.gpibworkbench.bridge.util.net.Endpoint;
import org.junit.jupiter.api.AfterEach;

/** An emulated gateway in front of the contract bench. Every test ends by checking that the client broke no rule. */
abstract class Vxi11Fixture {
    static final Address METER = Address.of(22);
    static final Address MODULE = Address.of(9, 0);
    static final Address ABSENT = Address.of(3);
    static final String IDENTITY = "Testwell,DM-1,0001,1.0\n";

    final SimulatedBus cable = ContractBench.create();
    Vxi11Emulator emulator;
    Adapter adapter;

    @AfterEach
    final void leavesNothingBehind() {
        try (Vxi11Emulator closing = emulator) {
            if (adapter != null) {
                adapter.close();
            }
            assertThat(closing.violations()).isEmpty();
        }
    }

    final void connect(GatewayPersonality personality, GatewayQuirk... quirks) throws GpibException {
        emulator = Vxi11Emulator.start(cable, personality, quirks);
        adapter = connector().connect(ample());
    }

    final AdapterConnector connector() {
        Endpoint core = emulator.endpoint();
        return new Vxi11Connector(core.host(), OptionalInt.of(core.port()), Optional.empty());
    }

    final void write(Address device, String text) throws AdapterException {
        adapter.write(device, Bytes.latin1(text), true, ample());
    }

    final String read(Address device, int limit, Eos eos) throws AdapterException {
        return adapter.read(device, limit, eos, ample()).data().toLatin1();
    }

    final String query(Address device, String text) throws AdapterException {
        write(device, text);
        return read(device, Integer.MAX_VALUE, Eos.OFF);
    }

    static Result failure(ThrowingCallable operation) {
        return catchThrowableOfType(AdapterException.class, operation).result();
    }

    static void assertAllFailWith(ErrorCode error, ThrowingCallable... operations) {
        assertThat(Stream.of(operations).map(operation -> failure(operation).error()))
                .containsOnly(Optional.of(error));
    }
}
