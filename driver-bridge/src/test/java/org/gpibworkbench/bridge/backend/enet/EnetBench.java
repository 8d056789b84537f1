package org.gpibworkbench.bridge.backend.enet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.enet.EnetEmulator;
import org.gpibworkbench.bridge.testing.enet.Eventually;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.AfterEach;

/** An emulated box in front of the contract bench. Every test on it ends by checking that no rule was broken. */
abstract class EnetBench {
    static final Address METER = Address.of(22);
    static final Address SILENT = Address.of(7);
    static final Address ABSENT = Address.of(3);
    static final String REFUSAL = "00 00 00 0C 81 00 00 04 00 00 00 00 00 00 00 00";

    final SimulatedBus bus = ContractBench.create();
    EnetEmulator box = EnetEmulator.enet100(bus);

    private final List<Adapter> adapters = new ArrayList<>();

    @AfterEach
    final void leavesTheBoxInOrder() {
        try (EnetEmulator closing = box) {
            adapters.forEach(Adapter::close);
            Eventually.holds(() -> closing.connections() == 0);
            assertThat(closing.violations()).isEmpty();
        }
    }

    final void useModel(int model) {
        if (model == 1000) {
            box.close();
            box = EnetEmulator.enet1000(bus);
        }
    }

    final Adapter connect() throws GpibException {
        return connect(ample());
    }

    final Adapter connect(Deadline deadline) throws GpibException {
        Adapter adapter = new EnetConnector(box.endpoint()).connect(deadline);
        adapters.add(adapter);
        return adapter;
    }

    /** Cancels when a request that starts so arrives, and withholds its reply until the result is cancelled too. */
    final Cancellation cancelAndStallAt(String start, Cancellation cancellation) {
        var release = new Cancellation();
        box.onRequest(request -> {
            if (request.startsWith(start)) {
                cancellation.cancel();
                release.pause(Duration.ofSeconds(20));
            }
        });
        return release;
    }

    static Deadline ample() {
        return Deadline.after(Duration.ofSeconds(20));
    }

    static Deadline brief() {
        return Deadline.after(Duration.ofMillis(30));
    }

    static void write(Adapter adapter, String message) throws AdapterException {
        adapter.write(METER, Bytes.latin1(message), true, ample());
    }

    static String echo(Adapter adapter, String text) throws AdapterException {
        write(adapter, "ECHO " + text);
        return adapter.read(METER, 1 << 20, Eos.OFF, ample()).data().toLatin1();
    }

    static Result failureOf(Step step) {
        return assertThrows(AdapterException.class, step::run).result();
    }

    interface Step {
        void run() throws AdapterException;
    }
}
