package org.gpibworkbench.bridge.bench;

import java.util.function.Supplier;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.portable.PortableDriver;
import org.gpibworkbench.bridge.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.simulator.SimulatedBus;
import org.gpibworkbench.bridge.simulator.demo.DemoBench;
import org.jspecify.annotations.Nullable;

/** A simulated bus, which is built when first used and keeps its state until it is closed. */
final class SimulatorBackend implements Backend {
    private final InterfaceName name;
    private final Supplier<SimulatedBus> bench;
    private @Nullable Driver driver;

    SimulatorBackend(InterfaceName name) {
        this(name, DemoBench::create);
    }

    SimulatorBackend(InterfaceName name, Supplier<SimulatedBus> bench) {
        this.name = name;
        this.bench = bench;
    }

    @Override
    public Board connect(Cancellation cancellation) {
        if (driver == null) {
            driver = new PortableDriver(name.number(), new SimulatedAdapter(bench.get()));
        }
        return new Board(name, driver, name.number(), "the built-in simulator", cancellation);
    }

    @Override
    public void close() {
        if (driver != null) {
            driver.close();
        }
    }
}
