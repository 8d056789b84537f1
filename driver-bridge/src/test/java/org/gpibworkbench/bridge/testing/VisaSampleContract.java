package org.gpibworkbench.bridge.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.LibraryLocator;
import org.gpibworkbench.bridge.backend.prologix.PrologixProvider;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Provider;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.LateReplyCheck;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.server.ipc.IpcServer;
import org.gpibworkbench.bridge.testing.Programs.Outcome;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.gpibworkbench.bridge.tool.codegen.SampleLanguage;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** For samples that use our VISA library. Their configuration file names an emulated adapter. */
public abstract class VisaSampleContract extends SampleContract {
    private final SimulatedBus bench = ContractBench.create();
    private Optional<Emulator> adapter = Optional.empty();

    protected VisaSampleContract(SampleLanguage language) {
        super(language);
    }

    @AfterEach
    final void theAdapterCameToNoHarm() {
        adapter.ifPresent(used -> {
            try (used) {
                assertThat(used.violations()).isEmpty();
            }
        });
    }

    /** No pause is saved here, so only a sample that made the pause itself would wait for the hour. */
    @Test
    final void thePauseIsLeftToOurLibrary() throws Exception {
        var settings = new MessageSettings(
                Timeout.T10S,
                Termination.LF,
                Eos.OFF,
                OptionalInt.empty(),
                true,
                Duration.ofHours(1),
                true,
                Timeout.NONE,
                LateReplyCheck.AUTO);
        build(connect(), METER, settings, List.of(write("-5"), query("ECHO x")));

        assertThat(run().output()).isEqualTo("x\n");
    }

    @Override
    protected final void assertPanelIsBack(Address address) {
        assertThat(bench.isRemote(address)).isFalse();
    }

    protected final InterfaceConfig gateway() throws GpibException {
        Vxi11Emulator gateway = Vxi11Emulator.standard(bench);
        return configure(gateway, LoopbackLab.at(InterfaceConfig.of(BUS, Vxi11Provider.VXI11), gateway.endpoint()));
    }

    protected final InterfaceConfig prologix() throws GpibException {
        PrologixEmulator unit = PrologixEmulator.onTcp(
                bench, Unit.of(PrologixPersonality.GPIB_ETHERNET).saving("auto", 1));
        return configure(unit, LoopbackLab.at(InterfaceConfig.of(BUS, PrologixProvider.PROLOGIX), unit.endpoint()));
    }

    protected final InterfaceConfig ar488() throws Exception {
        PrologixEmulator unit =
                PrologixEmulator.onSerial(bench, Unit.of(PrologixPersonality.AR488_0_53_46), programs.folder());
        return configure(
                unit,
                InterfaceConfig.of(BUS, PrologixProvider.PROLOGIX)
                        .with(PrologixProvider.SERIAL, unit.serialDevice().toString()));
    }

    /** Runs a command as {@code gpibctl run} does. */
    protected final Outcome runWithVisa(String... command) throws Exception {
        try (var workbench = new Workbench(file(), LibraryLocator.in(List.of()));
                IpcServer server = IpcServer.forThisProcess(workbench)) {
            return programs.runThrough(server, command);
        }
    }

    private InterfaceConfig configure(Emulator emulator, InterfaceConfig bus) throws GpibException {
        adapter = Optional.of(emulator);
        file().update(ConfigEdits.add(bus));
        return bus;
    }

    private ConfigFile file() {
        return new ConfigFile(configuration, InterfaceProviders.ALL);
    }
}
