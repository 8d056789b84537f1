package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongSupplier;
import org.gpibworkbench.bridge.backend.simulator.BusFault;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * The instruments of a pyvisa-sim definition file, just switched on.
 *
 * @param boardAddress a primary address that is left for the controller: 0, unless an instrument has that
 * @param stamps when each file that was read had last been saved
 */
public record BenchFile(SimulatedBus bus, List<Seat> seats, int boardAddress, BusFault fault, Map<Path, Long> stamps) {
    private static final int MAX_RESOURCES = 900;

    /** Fails with the file and line of the first mistake. */
    public static BenchFile load(Path file) throws GpibException {
        return load(file, System::nanoTime);
    }

    static BenchFile load(Path file, LongSupplier nanoClock) throws GpibException {
        var documents = new BenchDocuments();
        BenchNode root = documents.open(file);
        Map<String, Binding> byName = new LinkedHashMap<>();
        for (BenchNode item : root.mapAt("resources")) {
            ResourceName name = ResourceName.of(item);
            byName.put(name.identity(), new Binding(name, item));
        }
        List<Binding> bindings = List.copyOf(byName.values());
        Optional<AddressAssignment> seating = bindings.size() > MAX_RESOURCES
                ? Optional.empty()
                : AddressAssignment.of(bindings.stream()
                        .map(binding -> binding.name().address())
                        .toList());
        if (seating.isEmpty()) {
            throw root.get("resources")
                    .problem("One bus has too few addresses for these resources.", "Divide them among several files.");
        }
        var bus = new SimulatedBus();
        List<Seat> seats = new ArrayList<>();
        for (Binding binding : bindings) {
            Address address = seating.get().addresses().get(seats.size());
            BenchNode device = documents.deviceOf(binding.item());
            MessageFraming framing = MessageFraming.read(device, binding.name());
            bus.attach(address, new DefinedDevice(device, binding.item(), framing, nanoClock));
            seats.add(new Seat(
                    address,
                    device.name(),
                    binding.item().name(),
                    binding.name().address().filter(address::equals).isEmpty(),
                    Optional.of(Bytes.latin1(framing.commandEnd())).filter(end -> !framing.understandsLineFeed())));
        }
        BusFault fault = root.read("x-fault", BenchFile::fault).orElse(BusFault.NONE);
        return new BenchFile(bus, List.copyOf(seats), seating.get().board(), fault, documents.stamps());
    }

    /** Whether none of its files has been saved since. */
    public boolean isCurrent() {
        return stamps.entrySet().stream().allMatch(file -> BenchDocuments.stamp(file.getKey()) == file.getValue());
    }

    private static BusFault fault(BenchNode item) throws GpibException {
        String text = item.text();
        try {
            return BusFault.parse(text);
        } catch (GpibException e) {
            throw item.problem(e.problem().what(), e.problem().remedy());
        }
    }

    /**
     * One instrument.
     *
     * @param resource its name in the file
     * @param moved whether that name does not give this address
     * @param terminator what its commands must end with, if LF will not do
     */
    public record Seat(Address address, String device, String resource, boolean moved, Optional<Bytes> terminator) {}

    private record Binding(ResourceName name, BenchNode item) {}
}
