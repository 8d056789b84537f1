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
 * @param hardware the emulated adapter or the driver's process; empty if there is no connection to break
 * @param bench its instruments, unless they are inside a driver's process
 * @param listeners what a scan must find
 * @param instruments those for which the adapter can do all of its operations
 */
record InterfaceFixture(
        String label,
        String settings,
        Optional<Emulator> hardware,
        Optional<WatchedBench> bench,
        List<Address> listeners,
        List<Address> instruments,
        List<EnduranceOperation> operations) {
    static final Address LISTEN_ONLY = Address.of(7);
    static final Address METER = Address.of(22);
    private static final List<Address> MODULES_AND_METER = List.of(Address.of(9, 0), Address.of(9, 3), METER);
    private static final List<Address> ALL_LISTENERS = List.of(LISTEN_ONLY, Address.of(9, 0), Address.of(9, 3), METER);

    InterfaceFixture(String label, String settings, Optional<Emulator> hardware, Optional<WatchedBench> bench) {
        this(label, settings, hardware, bench, ALL_LISTENERS, MODULES_AND_METER, List.of(EnduranceOperation.values()));
    }

    InterfaceFixture scanningByPoll() {
        return new InterfaceFixture(label, settings, hardware, bench, List.of(METER), instruments, operations);
    }

    InterfaceFixture primariesOnly() {
        return new InterfaceFixture(label, settings, hardware, bench, listeners, List.of(METER), operations);
    }

    InterfaceFixture without(EnduranceOperation... impossible) {
        var possible = new ArrayList<>(operations);
        possible.removeAll(List.of(impossible));
        return new InterfaceFixture(label, settings, hardware, bench, listeners, instruments, List.copyOf(possible));
    }

    /**
     * Returns its relative share of the operations. A Prologix gets fewer, because each binary reply ends with half a
     * second of silence.
     */
    int weight() {
        return hardware.filter(PrologixEmulator.class::isInstance).isPresent() ? 2 : 3;
    }

    Stream<String> violations() {
        return hardware.stream()
                .flatMap(present -> present.violations().stream())
                .map(what -> label + ": " + what);
    }

    List<Disruption> disruptions() {
        return hardware.isPresent()
                ? List.of(Disruption.CANCEL, Disruption.CUT, Disruption.DISCONNECT)
                : List.of(Disruption.CANCEL);
    }
}
