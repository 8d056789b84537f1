package org.gpibworkbench.bridge.endurance;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.testing.Emulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;

/**
 * One kind of back end in front of the contract bench.
 *
 * @param settings its entry in the configuration file
 * @param hardware what stands in for the adapter or the driver, unless there is nothing that could be lost
 * @param bench its instruments, unless they are inside a driver's process
 * @param listeners what a scan must find
 * @param instruments those for which the adapter can do all of its operations
 */
record Station(
        String label,
        String settings,
        Optional<Emulator> hardware,
        Optional<WatchedBench> bench,
        List<Address> listeners,
        List<Address> instruments,
        List<Operation> operations) {
    static final Address MUTE = Address.of(7);
    static final Address METER = Address.of(22);
    private static final List<Address> MODULES_AND_METER = List.of(Address.of(9, 0), Address.of(9, 3), METER);
    private static final List<Address> EVERYONE = List.of(MUTE, Address.of(9, 0), Address.of(9, 3), METER);

    Station(String label, String settings, Optional<Emulator> hardware, Optional<WatchedBench> bench) {
        this(label, settings, hardware, bench, EVERYONE, MODULES_AND_METER, List.of(Operation.values()));
    }

    Station scanningByPoll() {
        return new Station(label, settings, hardware, bench, List.of(METER), instruments, operations);
    }

    Station primariesOnly() {
        return new Station(label, settings, hardware, bench, listeners, List.of(METER), operations);
    }

    Station without(Operation... impossible) {
        var possible = new ArrayList<>(operations);
        possible.removeAll(List.of(impossible));
        return new Station(label, settings, hardware, bench, listeners, instruments, List.copyOf(possible));
    }

    /** Its part of the operations. A Prologix shows the end of a binary reply only by half a second of silence. */
    int weight() {
        return hardware.filter(PrologixEmulator.class::isInstance).isPresent() ? 2 : 3;
    }

    Stream<String> violations() {
        return hardware.stream()
                .flatMap(present -> present.violations().stream())
                .map(what -> label + ": " + what);
    }

    List<Upset> upsets() {
        return hardware.isPresent() ? List.of(Upset.CANCEL, Upset.CUT, Upset.DISCONNECT) : List.of(Upset.CANCEL);
    }
}
