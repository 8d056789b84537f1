package org.gpibworkbench.bridge.testing;

import static org.assertj.core.api.Assertions.assertThat;

import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Provider;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.gpibworkbench.bridge.tool.codegen.SampleLanguage;
import org.junit.jupiter.api.AutoClose;

/** For samples that go through GPIB Workbench itself: their configuration file names an emulated gateway. */
public abstract class ConfiguredSampleContract extends SampleContract {
    private final SimulatedBus bench = ContractBench.create();

    @AutoClose
    private final Vxi11Emulator gateway = Vxi11Emulator.standard(bench);

    protected ConfiguredSampleContract(SampleLanguage language) {
        super(language);
    }

    @Override
    protected final InterfaceConfig connect() throws GpibException {
        InterfaceConfig bus = LoopbackLab.at(InterfaceConfig.of(BUS, Vxi11Provider.VXI11), gateway.endpoint());
        new ConfigFile(configuration, InterfaceProviders.ALL).update(ConfigEdits.add(bus));
        return bus;
    }

    @Override
    protected final void assertPanelIsBack(Address address) {
        assertThat(bench.isRemote(address)).isFalse();
    }
}
