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

/** An instrument that a {@link BusFault} adds to the bench. It answers {@code *IDN?} and ignores other messages. */
final class FaultyInstrument implements SimulatedDevice {
    /** A device count that exceeds the limit of 15 whether or not the controller is counted. */
    private static final int EXCESSIVE_DEVICE_COUNT = 16;

    private final OutputBuffer output = new OutputBuffer();
    private final InputBuffer input = new InputBuffer(this::execute, () -> {});
    private final String model;
    private final boolean srqStuck;

    private FaultyInstrument(String model, boolean srqStuck) {
        this.model = model;
        this.srqStuck = srqStuck;
    }

    /**
     * Creates the instruments that a fault adds to a bus with the given devices. They take the highest free addresses,
     * except that {@link BusFault#SHARED_ADDRESS} uses the board's address.
     */
    static List<DeviceInterface> createFor(BusFault fault, Set<Address> devices, int board) {
        Set<Integer> taken = devices.stream().map(Address::primary).collect(Collectors.toSet());
        IntStream free = IntStream.iterate(Address.MAX, primary -> primary >= 0, primary -> primary - 1)
                .filter(primary -> primary != board && !taken.contains(primary));
        return switch (fault) {
            case SRQ_STUCK -> createAt(free.limit(1), "Stuck SRQ", true);
            case SHARED_ADDRESS -> createAt(IntStream.of(board), "Shared address", false);
            case TOO_MANY_DEVICES ->
                createAt(free.limit(Math.max(0, EXCESSIVE_DEVICE_COUNT - taken.size())), "One too many", false);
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
        return OptionalInt.of(srqStuck ? Status.REQUESTS_SERVICE : 0);
    }

    @Override
    public boolean requestsService() {
        return srqStuck;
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

    private static List<DeviceInterface> createAt(IntStream primaries, String model, boolean srqStuck) {
        return primaries
                .mapToObj(primary -> new DeviceInterface(Address.of(primary), new FaultyInstrument(model, srqStuck)))
                .toList();
    }
}
