package org.gpibworkbench.bridge.endurance;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.bench.Workbench;
import org.gpibworkbench.bridge.bench.Workbenches;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.net.Endpoint;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.Emulator;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.gpibworkbench.bridge.testing.enet.EnetEmulator;
import org.gpibworkbench.bridge.testing.prologix.Personality;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.gpibworkbench.bridge.testing.prologix.Quirk;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;

/** One workbench with an interface of every kind. Station n is GPIBn. */
final class Lab implements AutoCloseable {
    private final List<Station> stations = new ArrayList<>();
    private final Path folder;
    private final Workbench workbench;

    Lab(Path folder) throws IOException, GpibException {
        this.folder = folder;
        workbench = Workbenches.simulating(ContractBench.create(), folder);
        stations.add(new Station("Simulator", "type: simulator", Optional.empty()));
        stations.add(library("NI-488.2 library", TestLibrary.NI4882));
        stations.add(library("linux-gpib library", TestLibrary.LINUX_GPIB));
        stations.add(enet("GPIB-ENET/100", "enet100", EnetEmulator.enet100(ContractBench.create())));
        stations.add(enet("GPIB-ENET/1000", "enet1000", EnetEmulator.enet1000(ContractBench.create())));
        PrologixEmulator ethernet = PrologixEmulator.ethernet(ContractBench.create());
        stations.add(networked("Prologix over TCP", "prologix", ethernet.endpoint(), ethernet)
                .scanningByPoll());
        stations.add(serial("Prologix over serial", Unit.of(Personality.GPIB_USB, Quirk.INPUT_ABORTS_READ))
                .scanningByPoll());
        stations.add(
                serial("AR488 over serial", Unit.of(Personality.AR488_0_53)).pollingPrimariesOnly());
        Vxi11Emulator gateway = Vxi11Emulator.standard(ContractBench.create());
        stations.add(networked("VXI-11", "vxi11", gateway.endpoint(), gateway));
        Files.writeString(workbench.file().path(), configuration());
    }

    Workbench workbench() {
        return workbench;
    }

    List<Station> stations() {
        return List.copyOf(stations);
    }

    /** Fails for any violation, which includes what the workbench leaves open. */
    @Override
    public void close() throws Failed {
        try {
            Task.start("Closing", workbench::close).await();
            assertThat(stations.stream().flatMap(Station::violations))
                    .as("violations")
                    .isEmpty();
        } finally {
            stations.forEach(station -> station.hardware().ifPresent(Emulator::close));
        }
    }

    private Station library(String label, TestLibrary flavour) {
        Path library = flavour.installIn(folder.resolve(flavour.name()));
        return new Station(
                label, "type: native, board: 0, library: '" + library + "'", Optional.of(new DriverProcess(library)));
    }

    private Station serial(String label, Unit unit) throws IOException {
        Path own = Files.createDirectory(folder.resolve(unit.personality().name()));
        PrologixEmulator emulator = PrologixEmulator.onSerial(ContractBench.create(), unit, own);
        return new Station(label, "type: prologix, serial: '" + emulator.serialDevice() + "'", Optional.of(emulator));
    }

    private static Station enet(String label, String type, EnetEmulator emulator) {
        return networked(label, type, emulator.endpoint(), emulator.keepingNoRequests());
    }

    private static Station networked(String label, String type, Endpoint endpoint, Emulator emulator) {
        return new Station(
                label,
                "type: " + type + ", host: " + endpoint.host() + ", port: " + endpoint.port(),
                Optional.of(emulator));
    }

    private String configuration() {
        return IntStream.range(0, stations.size())
                .mapToObj(number ->
                        "  GPIB" + number + ": {" + stations.get(number).settings() + "}\n")
                .collect(Collectors.joining("", "interfaces:\n", ""));
    }
}
