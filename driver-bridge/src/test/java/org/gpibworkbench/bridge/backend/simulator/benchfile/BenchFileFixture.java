package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.SimulatorFixture;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/** A loaded bench with a controller on it, and a clock that moves only when told to. */
final class BenchFileFixture {
    final BenchFile bench;
    final SimulatedAdapter adapter;
    private long nanos;

    BenchFileFixture(Path file) throws GpibException {
        bench = BenchFile.load(file, () -> nanos);
        adapter = new SimulatedAdapter(bench.bus());
    }

    /** One device at address 1, whose definition starts on line 5. */
    static BenchFileFixture withDevice(Path folder, String definition) throws IOException, GpibException {
        return new BenchFileFixture(Files.writeString(
                folder.resolve("bench.yaml"),
                "spec: 1.1\nresources: {'GPIB::1': {device: d}}\ndevices:\n  d:\n" + definition.indent(4)));
    }

    void pass(Duration time) {
        nanos += time.toNanos();
    }

    void write(Address address, Bytes message) throws AdapterException {
        adapter.write(address, message, true, SimulatorFixture.ample());
    }

    /** Every reply that is ready. */
    List<DataChunk> replies(Address address) throws AdapterException {
        adapter.command(
                Bytes.of(BusCommand.UNL, BusCommand.LISTEN, BusCommand.TALK + address.primary())
                        .concat(address.secondary().isPresent() ? Bytes.of(address.sad()) : Bytes.EMPTY),
                SimulatorFixture.ample());
        return Stream.generate(() -> adapter.readOn(Integer.MAX_VALUE))
                .takeWhile(chunk -> !chunk.data().isEmpty())
                .toList();
    }

    /** Sends bytes in the notation of {@link Escapes}, and returns all that comes back in the same. */
    String exchange(Address address, String message) throws AdapterException, GpibException {
        write(address, Escapes.parse(message));
        return replies(address).stream().map(chunk -> chunk.data().toString()).collect(Collectors.joining());
    }

    String ask(String command) throws AdapterException, GpibException {
        return exchange(Address.of(1), command + "\\n");
    }

    int poll() throws AdapterException {
        return adapter.serialPoll(Address.of(1), SimulatorFixture.ample());
    }
}
