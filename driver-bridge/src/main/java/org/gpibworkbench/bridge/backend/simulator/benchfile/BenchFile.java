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
 * The instruments of a pyvisa-sim definition file, in their power-on state.
 *
 * @param boardAddress the primary address that is reserved for the controller: 0, unless an instrument uses that
 * @param modificationTimes the modification time of each file that was read
 */
public record BenchFile(
        SimulatedBus bus,
        List<Placement> placements,
        int boardAddress,
        BusFault fault,
        Map<Path, Long> modificationTimes) {
    private static final int MAX_RESOURCES = 900;

    /** Loads a bench file. If the file is invalid, the exception gives the file and line of the first error. */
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
        Optional<AddressAssignment> assignment = bindings.size() > MAX_RESOURCES
                ? Optional.empty()
                : AddressAssignment.of(bindings.stream()
                        .map(binding -> binding.name().address())
                        .toList());
        if (assignment.isEmpty()) {
            throw root.get("resources")
                    .problem("One bus has too few addresses for these resources.", "Divide them among several files.");
        }
        var bus = new SimulatedBus();
        List<Placement> placements = new ArrayList<>();
        for (Binding binding : bindings) {
            Address address = assignment.get().addresses().get(placements.size());
            BenchNode device = documents.deviceOf(binding.item());
            MessageFraming framing = MessageFraming.read(device, binding.name());
            bus.attach(address, new DefinedDevice(device, binding.item(), framing, nanoClock));
            placements.add(new Placement(
                    address,
                    device.name(),
                    binding.item().name(),
                    binding.name().address().filter(address::equals).isEmpty(),
                    Optional.of(Bytes.latin1(framing.commandEnd())).filter(end -> !framing.understandsLineFeed())));
        }
        BusFault fault = root.read("x-fault", BenchFile::fault).orElse(BusFault.NONE);
        return new BenchFile(
                bus, List.copyOf(placements), assignment.get().board(), fault, documents.modificationTimes());
    }

    /** Returns whether all of the bench's files are unchanged since they were loaded. */
    public boolean isCurrent() {
        return modificationTimes.entrySet().stream()
                .allMatch(file -> BenchDocuments.modificationTime(file.getKey()) == file.getValue());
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
     * The place of one instrument on the bus.
     *
     * @param resource the instrument's resource name in the file
     * @param moved whether the address was assigned instead of being taken from the resource name
     * @param terminator the terminator that the instrument's commands need, if it does not accept LF
     */
    public record Placement(
            Address address, String device, String resource, boolean moved, Optional<Bytes> terminator) {}

    private record Binding(ResourceName name, BenchNode item) {}
}
