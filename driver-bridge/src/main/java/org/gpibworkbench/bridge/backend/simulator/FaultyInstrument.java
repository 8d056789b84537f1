package org.gpibworkbench.bridge.backend.simulator;

import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Status;

/** An instrument that a {@link BusFault} brings to the bench. It gives its name, and ignores everything else. */
final class FaultyInstrument implements SimulatedDevice {
    /** Too many whether or not the controller is counted. */
    private static final int CROWD = 16;

    private final OutputBuffer output = new OutputBuffer();
    private final InputBuffer input = new InputBuffer(this::execute, () -> {});
    private final String model;
    private final boolean pestering;

    private FaultyInstrument(String model, boolean pestering) {
        this.model = model;
        this.pestering = pestering;
    }

    /** Those that a fault adds to the devices at these addresses. They take the highest addresses that are free. */
    static List<DeviceInterface> bring(BusFault fault, Set<Address> devices, int board) {
        Set<Integer> taken = devices.stream().map(Address::primary).collect(Collectors.toSet());
        IntStream free = IntStream.iterate(Address.MAX, primary -> primary >= 0, primary -> primary - 1)
                .filter(primary -> primary != board && !taken.contains(primary));
        return switch (fault) {
            case SRQ_STUCK -> seat(free.limit(1), "Stuck SRQ", true);
            case SHARED_ADDRESS -> seat(IntStream.of(board), "Shared address", false);
            case TOO_MANY_DEVICES -> seat(free.limit(Math.max(0, CROWD - taken.size())), "One too many", false);
            default -> List.of();
        };
    }

    @Override
    public void listen(Bytes data, boolean eoi) {
        input.add(data, eoi);
    }

    @Override
    public DataChunk talk(int limit, Eos eos) {
        return output.take(limit, eos);
    }

    @Override
    public OptionalInt serialPoll() {
        return OptionalInt.of(pestering ? Status.REQUESTS_SERVICE : 0);
    }

    @Override
    public boolean requestsService() {
        return pestering;
    }

    @Override
    public void clear() {
        input.clear();
        output.clear();
    }

    private void execute(String message) {
        output.clear();
        if (message.equalsIgnoreCase("*IDN?")) {
            output.add(Bytes.latin1("Simulated fault," + model + ",0,0\n"), true);
        }
    }

    private static List<DeviceInterface> seat(IntStream primaries, String model, boolean pestering) {
        return primaries
                .mapToObj(primary -> new DeviceInterface(Address.of(primary), new FaultyInstrument(model, pestering)))
                .toList();
    }
}
