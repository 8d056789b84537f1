package org.gpibworkbench.bridge.endurance;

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
 * @param listeners what a scan must find
 * @param instruments those for which the adapter can do every {@link Operation}
 */
record Station(
        String label,
        String settings,
        Optional<Emulator> hardware,
        List<Address> listeners,
        List<Address> instruments) {
    static final Address MUTE = Address.of(7);
    static final Address METER = Address.of(22);
    private static final List<Address> MODULES_AND_METER = List.of(Address.of(9, 0), Address.of(9, 3), METER);
    private static final List<Address> EVERYONE = List.of(MUTE, Address.of(9, 0), Address.of(9, 3), METER);

    Station(String label, String settings, Optional<Emulator> hardware) {
        this(label, settings, hardware, EVERYONE, MODULES_AND_METER);
    }

    Station scanningByPoll() {
        return new Station(label, settings, hardware, List.of(METER), instruments);
    }

    Station pollingPrimariesOnly() {
        return new Station(label, settings, hardware, listeners, List.of(METER));
    }

    /** Its part of the operations. A Prologix shows the end of a reply only by falling silent, which takes 50 ms. */
    int weight() {
        return hardware.filter(PrologixEmulator.class::isInstance).isPresent() ? 1 : 5;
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
