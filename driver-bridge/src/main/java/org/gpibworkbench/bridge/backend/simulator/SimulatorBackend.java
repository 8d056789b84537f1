package org.gpibworkbench.bridge.backend.simulator;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.PlotKey;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterBackend;
import org.gpibworkbench.bridge.backend.simulator.benchfile.BenchFile;
import org.gpibworkbench.bridge.backend.simulator.demo.AwkwardBench;
import org.gpibworkbench.bridge.backend.simulator.demo.DemoBench;
import org.gpibworkbench.bridge.backend.simulator.demo.SpectrumAnalyser;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * The back end for a simulated bus, with the bench and the fault that its settings select. A bench file is reloaded
 * when it changes.
 */
public final class SimulatorBackend implements Backend {
    private final AdapterBackend backend;
    private final boolean isDemoBench;
    private InterfaceConfig config;
    private volatile @Nullable SimulatedBus bus;
    private Optional<BenchFile> loaded = Optional.empty();

    public SimulatorBackend(InterfaceConfig config) {
        this.config = config;
        isDemoBench = config.get(SimulatorProvider.BENCH).isEmpty() && !config.get(SimulatorProvider.AWKWARD);
        backend = new AdapterBackend(config.name(), this::switchOn);
    }

    static void check(Path file) throws GpibException {
        BenchFile.load(file);
    }

    static List<String> describe(InterfaceName name, Path file) throws GpibException {
        List<BenchFile.Placement> placements = BenchFile.load(file).placements();
        if (placements.isEmpty()) {
            return List.of(file + " lists no devices under resources, so the bus is empty.");
        }
        return placements.stream()
                .sorted(Comparator.comparing(BenchFile.Placement::address))
                .map(placement -> new Resource(name, placement.address()) + " is " + placement.device()
                        + (placement.moved() ? ", from " + placement.resource() : "") + "."
                        + placement
                                .terminator()
                                .map(end -> " Its commands must end with " + end + ": set its write-termination.")
                                .orElse(""))
                .toList();
    }

    @Override
    public void follow(InterfaceConfig latest) {
        config = latest;
    }

    @Override
    public Board connect(Deadline deadline) throws GpibException {
        if (isLost()) {
            backend.close();
        }
        Board board = backend.connect(deadline);
        BusFault chosen = config.get(SimulatorProvider.FAULT);
        Objects.requireNonNull(bus)
                .setFault(chosen == BusFault.NONE ? loaded.map(BenchFile::fault).orElse(chosen) : chosen);
        return board;
    }

    @Override
    public Optional<PlotKey> plotKey() {
        return isDemoBench ? Optional.of(new AnalyserPlotKey()) : Optional.empty();
    }

    @Override
    public boolean isLost() {
        return backend.isLost() || !loaded.map(BenchFile::isCurrent).orElse(true);
    }

    @Override
    public void close() {
        backend.close();
    }

    private Adapter switchOn(Deadline deadline) throws GpibException {
        Optional<Path> file = config.get(SimulatorProvider.BENCH);
        loaded = file.isPresent() ? Optional.of(BenchFile.load(file.get())) : Optional.empty();
        SimulatedBus created = loaded.map(BenchFile::bus)
                .orElseGet(config.get(SimulatorProvider.AWKWARD) ? AwkwardBench::create : DemoBench::create);
        bus = created;
        var adapter = new SimulatedAdapter(created);
        loaded.ifPresent(bench -> adapter.configure(Option.PAD, bench.boardAddress(), deadline));
        return adapter;
    }

    private final class AnalyserPlotKey implements PlotKey {
        @Override
        public Address instrument() {
            return DemoBench.ANALYSER;
        }

        @Override
        public void press() throws GpibException {
            SimulatedBus current = bus;
            if (current == null) {
                throw GpibException.failure(new Problem(
                        "The PLOT key could not be pressed.",
                        "The demo bench is not in use yet, or it belongs to another window.",
                        "Wait for the plot in the window that was opened first, and press the key there."));
            }
            current.pressPlotKey(DemoBench.ANALYSER);
        }

        @Override
        public Bytes autoPressCommand(int plotterAddress) {
            return SpectrumAnalyser.autoPressCommand(plotterAddress);
        }
    }
}
