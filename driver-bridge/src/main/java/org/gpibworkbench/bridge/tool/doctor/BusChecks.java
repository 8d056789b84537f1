package org.gpibworkbench.bridge.tool.doctor;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.check.CheckSequence;
import org.gpibworkbench.bridge.backend.check.Finding;
import org.gpibworkbench.bridge.backend.check.Finding.Outcome;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.BusOperations;
import org.gpibworkbench.bridge.core.bus.BusState;
import org.gpibworkbench.bridge.core.bus.CommandBytes;
import org.gpibworkbench.bridge.core.bus.ScanResult;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Diagnosis;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.StatusBit;

/** Checks the bus and its instruments with a scan, a read of the bus lines and, if SRQ is asserted, serial polls. */
final class BusChecks {
    /** The IEEE 488 limit on the devices of one bus, which includes the interface. */
    private static final int MAX_DEVICES = 15;

    private static final int FASTEST_TIMING = 3;

    private final Bus bus;
    private final BusOperations operations;
    private final InterfaceConfig config;
    private final CheckSequence sequence;
    private final Cancellation cancellation;
    private final List<Address> saved;
    private Settings live = Settings.NONE;
    private boolean somethingIsPowered;
    private List<Address> listeners = List.of();

    BusChecks(Bus bus, InterfaceConfig config, Configuration configuration, CheckSequence sequence) {
        this.bus = bus;
        this.operations = new BusOperations(bus);
        this.config = config;
        this.sequence = sequence;
        this.cancellation = sequence.cancellation();
        this.saved = configuration.instruments().stream()
                .map(InstrumentConfig::resource)
                .filter(resource -> resource.bus().equals(config.name()))
                .map(Resource::address)
                .toList();
    }

    void run() throws GpibException {
        sequence.check("The saved settings are accepted", this::settings);
        sequence.check("It is the system controller", this::controller);
        sequence.check("Something on the cable is powered", this::powered);
        sequence.check("Instruments answer", this::scan);
        sequence.check("Every saved instrument is there", this::complete);
        sequence.check("There are at most 15 devices", this::count);
        sequence.check("The speed suits the cabling", this::cabling);
        sequence.check("SRQ is released", this::srq);
    }

    private Finding settings() throws GpibException {
        live = bus.liveSettings(cancellation).values();
        return bus.refusal()
                .map(problem ->
                        Finding.failed(Diagnosis.SETTING_REFUSED, problem).as(Outcome.WARNING))
                .orElse(Finding.passed(""));
    }

    private Finding controller() throws GpibException {
        BusState state = operations.state(cancellation);
        if (state.systemController().isEmpty()) {
            return Finding.skipped("The adapter does not report this.");
        } else if (state.systemController().get()) {
            return Finding.passed("");
        }
        boolean inCharge = state.status().has(StatusBit.CIC);
        return Finding.failed(
                        Diagnosis.NOT_SYSTEM_CONTROLLER,
                        inCharge
                                ? "The interface is Controller-In-Charge for now, but cannot send IFC or assert REN."
                                : "The interface is not Controller-In-Charge either, so it cannot address any instrument.",
                        "Unless another computer controls this bus, turn System controller on in its settings.")
                .as(inCharge ? Outcome.WARNING : Outcome.FAILED)
                .withCommand(set(Fields.SYSTEM_CONTROLLER, true));
    }

    /** Every powered device takes part in the handshake of a command byte, whatever its address. */
    private Finding powered() throws GpibException {
        try {
            operations.send(new CommandBytes(Bytes.of(BusCommand.UNL)), sent -> {}, cancellation);
            somethingIsPowered = true;
            return Finding.passed("A device accepted a command byte.");
        } catch (GpibException e) {
            return switch (e.problem().code().orElse(ErrorCode.EDVR)) {
                case ECAP -> Finding.skipped("This adapter cannot send a command byte by itself.");
                case EBUS, ENOL, EABO ->
                    Finding.failed(
                            Diagnosis.NOTHING_POWERED,
                            "No device accepted a command byte. Every powered device on the bus should accept one.",
                            "Switch the instruments on, and tighten the cable at both ends. If they are on, one has"
                                    + " hung: switch them off and on, one at a time.");
                default -> throw e;
            };
        }
    }

    private Finding scan() throws GpibException {
        ScanResult scan;
        try {
            scan = bus.scan(listener -> {}, cancellation);
        } catch (GpibException e) {
            if (!e.problem().code().equals(Optional.of(ErrorCode.ECAP))) {
                throw e;
            }
            sequence.stop();
            return Finding.skipped(e.problem().why());
        }
        listeners = scan.listeners();
        return switch (scan.outcome()) {
            case FOUND, CROWDED -> Finding.passed("At " + list(listeners) + ".");
            case POLLED ->
                Finding.passed("At " + list(listeners) + ". "
                        + scan.advice().orElseThrow().why());
            case EVERY_ADDRESS_LISTENS ->
                Finding.failed(Diagnosis.NDAC_HELD, scan.advice().orElseThrow());
            case NOTHING_FOUND ->
                somethingIsPowered
                        ? sharedAddress(
                                "A device is powered, but no listener was found at any address that can be scanned.")
                        : Finding.failed(Diagnosis.NO_INSTRUMENTS, scan.advice().orElseThrow());
        };
    }

    private Finding complete() {
        List<Address> missing = missing();
        if (missing.isEmpty()) {
            return saved.isEmpty() ? Finding.skipped("No instrument is saved.") : Finding.passed("");
        } else if (missing.stream().anyMatch(address -> address.primary() == ownAddress())) {
            return sharedAddress("An instrument is saved at address " + ownAddress() + ".");
        }
        return Finding.warning(
                Diagnosis.INSTRUMENT_MISSING,
                "Nothing answers at " + list(missing) + ".",
                "Switch it on, and check its cable and the address on its front operations. Instruments that are off but"
                        + " plugged in can upset the others: keep two thirds of them on.");
    }

    /**
     * Suggests that an instrument has the board's own address. This cannot be confirmed, because probing that address
     * can lock up the interface.
     */
    private Finding sharedAddress(String evidence) {
        int free = IntStream.iterate(Address.MAX, primary -> primary > 0, primary -> primary - 1)
                .filter(primary -> primary != ownAddress()
                        && Stream.concat(listeners.stream(), saved.stream())
                                .noneMatch(address -> address.primary() == primary))
                .findFirst()
                .orElse(0);
        return Finding.failed(
                        Diagnosis.ADDRESS_SHARED,
                        evidence + " The interface itself has address " + ownAddress() + ", so an instrument that is"
                                + " set to that address cannot be found. A talk-only instrument, or one that is set to"
                                + " use another port, has the same symptom.",
                        "Give the instrument another address on its front operations. Or change the interface's address:")
                .withCommand(set(Fields.OWN_PRIMARY, free));
    }

    private Finding count() {
        String evidence = devices() + " devices, counting the interface.";
        return devices() <= MAX_DEVICES
                ? Finding.passed(evidence)
                : Finding.warning(
                        Diagnosis.TOO_MANY_DEVICES,
                        evidence + " With so many, transfers can be unreliable.",
                        "Move some to a second interface, unless they are behind a bus expander or share one chassis.");
    }

    /** At high speed every device must be on, with at most 1 m of cable for each and 15 m in all. */
    private Finding cabling() {
        int declared = live.get(Fields.HS488);
        boolean fastTiming = live.get(Fields.TIMING) == FASTEST_TIMING;
        if (declared == 0 && !fastTiming) {
            return Finding.passed(
                    "At this speed, up to 20 m of cable is allowed, at no more than 2 m for each device.");
        }
        long allowed = Math.min(devices(), MAX_DEVICES);
        String rule = (declared > 0 ? "HS488" : "A timing of 350 ns") + " needs every device to be switched on. With "
                + devices() + " devices, it allows at most " + allowed + " m of cable.";
        String violation;
        if (declared > allowed) {
            violation = " The cable length is set to " + declared + " m.";
        } else if (!missing().isEmpty()) {
            violation = " Nothing answers at " + list(missing()) + ".";
        } else if (declared == 0) {
            violation = " Most cables are 2 m long, which exceeds that limit.";
        } else {
            return Finding.passed(rule);
        }
        return Finding.warning(
                        Diagnosis.CABLING,
                        rule + violation,
                        "Unless the bus meets these conditions, use a slower speed:")
                .withCommand(declared > 0 ? set(Fields.HS488, 0) : set(Fields.TIMING, FASTEST_TIMING - 1));
    }

    private Finding srq() throws GpibException {
        Optional<Boolean> asserted = operations.state(cancellation).isAsserted(BusLine.SRQ);
        if (!asserted.orElse(false)) {
            return asserted.isEmpty() ? Finding.skipped("This adapter cannot sense the SRQ line.") : Finding.passed("");
        }
        String requesters = operations.serviceRequests(listeners, true, cancellation).stream()
                .distinct()
                .map(request -> " " + request + ".")
                .collect(Collectors.joining());
        if (!operations.state(cancellation).isAsserted(BusLine.SRQ).orElse(true)) {
            return Finding.warning(
                    Diagnosis.SRQ_STUCK,
                    "SRQ was asserted until the instruments were polled." + requesters,
                    "Have your program serial poll an instrument that requests service, or disable its"
                            + " service requests (*SRE 0 on most instruments).");
        }
        return requesters.isEmpty()
                ? Finding.failed(
                        Diagnosis.SRQ_STUCK,
                        "SRQ is asserted, but no instrument has RQS set in its serial poll response.",
                        "Unplug devices one at a time, testing again after each. If no device is the cause, a"
                                + " cable is faulty.")
                : Finding.failed(
                        Diagnosis.SRQ_STUCK,
                        "SRQ is asserted again after every poll." + requesters,
                        "Clear what that instrument is reporting, with *CLS and *SRE 0 on most, or restart it.");
    }

    private long devices() {
        return listeners.stream().map(Address::primary).distinct().count() + 1;
    }

    /** A scan does not look for secondary addresses behind a primary one that answers. */
    private List<Address> missing() {
        return saved.stream()
                .filter(address -> !listeners.contains(address) && !listeners.contains(Address.of(address.primary())))
                .toList();
    }

    private int ownAddress() {
        return live.get(Fields.OWN_PRIMARY);
    }

    private <T> String set(Field<T> field, T value) {
        return "gpibctl set " + config.name() + " " + field.key() + "="
                + Settings.NONE.with(field, value).text(field);
    }

    private static String list(List<Address> addresses) {
        return addresses.stream().map(Address::toString).collect(Collectors.joining(", "));
    }
}
