package org.gpibworkbench.bridge.api;

import static java.nio.ByteOrder.LITTLE_ENDIAN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.time.Duration;
import java.util.stream.DoubleStream;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.prologix.PrologixProvider;
import org.gpibworkbench.bridge.backend.simulator.SimulatorProvider;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The library's operations on the demo bench and through each kind of adapter. */
class BenchOperationsTest {
    private static final InterfaceName GPIB0 = new InterfaceName(0);
    private static final int MAV = 0x10;
    private static final int RQS = 0x40;

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"enet100", "prologix", "vxi11"})
    void controlsPartialReadsAndBlocksWorkThroughAnAdapter(String kind) throws GpibException {
        try (var lab = new LoopbackLab();
                Gpib gpib = openWith(lab.start(kind, folder));
                Instrument meter = gpib.instrument("GPIB0::22")) {
            meter.write("SRQ");
            assertThat(meter.serialPoll()).isEqualTo(RQS);
            assertThat(meter.serialPoll()).isZero();

            meter.trigger();
            assertThat(meter.serialPoll()).isEqualTo(MAV);
            assertThat(meter.read(4)).isEqualTo("TRIG");
            assertThat(meter.readBytes(2)).containsExactly('G', 'E');
            assertThat(meter.read(100)).isEqualTo("RED\n");

            meter.write("*IDN?");
            meter.clear();
            assertThat(meter.serialPoll()).isZero();

            double[] awkward = {'\n', '\r', 0x1B, '+', 0, 0xFF};
            meter.writeBlock("ECHO", awkward, BinaryType.UINT8, LITTLE_ENDIAN);
            assertThat(meter.readDoubles(BinaryType.UINT8, LITTLE_ENDIAN)).containsExactly(awkward);
            assertThat(gpib.identify(meter.resource()))
                    .contains(new InstrumentIdentity("Testwell", "DM-1", "0001", "1.0", "Testwell,DM-1,0001,1.0"));
        }
    }

    @Test
    void interfacesAreListedWithoutBeingContacted() throws GpibException {
        InterfaceConfig absent = InterfaceConfig.of(GPIB0, PrologixProvider.PROLOGIX)
                .with(PrologixProvider.SERIAL, folder.resolve("absent").toString());
        try (Gpib gpib = openWith(absent)) {
            assertThat(gpib.interfaces())
                    .startsWith(new InterfaceInfo(GPIB0, "prologix", absent.get(PrologixProvider.SERIAL), false))
                    .endsWith(new InterfaceInfo(InterfaceName.DEMO, "simulator", "Demo bench", true));
            assertThatExceptionOfType(GpibException.class).isThrownBy(() -> gpib.scan(GPIB0));
        }
    }

    @Test
    void aScanFindsInstrumentsThatCanThenBeIdentified() throws GpibException {
        try (Gpib gpib = openDemo()) {
            assertThat(gpib.scan("gpib99"))
                    .extracting(Resource::address)
                    .containsExactly(
                            Address.of(5),
                            Address.of(7),
                            Address.of(9, 0),
                            Address.of(9, 1),
                            Address.of(9, 2),
                            Address.of(16),
                            Address.of(18),
                            Address.of(19),
                            Address.of(22));
            assertThat(gpib.identify(demo(22)).map(InstrumentIdentity::model)).contains("DM-650");
            assertThat(gpib.identify(demo(19))).isEmpty();
            assertThatExceptionOfType(GpibException.class).isThrownBy(() -> gpib.identify(demo(3)));
        }
    }

    @Test
    void aScanOfABusWhereEveryAddressListensFails() throws GpibException {
        InterfaceConfig simulator = InterfaceConfig.of(GPIB0, SimulatorProvider.SIMULATOR);
        try (Gpib gpib =
                openWith(simulator.withSettings(simulator.settings().withText(SimulatorProvider.FAULT, "ndac-held")))) {
            assertThatExceptionOfType(GpibException.class)
                    .isThrownBy(() -> gpib.scan(GPIB0))
                    .withMessageContaining("NDAC");
        }
    }

    @Test
    void theErrorQueueIsReadInOrderAndEmptied() throws GpibException {
        try (Gpib gpib = openDemo();
                Instrument supply = gpib.instrument(demo(5))) {
            supply.write("NONSENSE");
            supply.write("VOLT 1000");
            assertThat(supply.readErrors()).extracting(InstrumentError::code).containsExactly(-113, -222);
            supply.checkErrors();

            supply.write("NONSENSE");
            assertThatExceptionOfType(GpibException.class)
                    .isThrownBy(supply::checkErrors)
                    .withMessageContaining("-113 Undefined header");
            assertThat(supply.queryInt("*OPC?")).isEqualTo(1);
        }
    }

    @Test
    void aWaveformIsTheSameInTextAndInBinary() throws GpibException {
        try (Gpib gpib = openDemo();
                Instrument scope = gpib.instrument(demo(7))) {
            double[] volts = scope.queryDoubles("WAV:POIN 100;FORM ASC;DATA?");
            double[] codes = scope.queryDoubles("WAV:FORM WORD;BYT LSBF;DATA?", BinaryType.UINT16, LITTLE_ENDIAN);
            double[] preamble = scope.queryDoubles("WAV:PRE?");

            assertThat(DoubleStream.of(codes)
                            .map(code -> (code - preamble[9]) * preamble[7] + preamble[8])
                            .toArray())
                    .hasSize(100)
                    .containsExactly(volts, within(0.2));
        }
    }

    @Test
    void anOldMeterIsReadWithoutAQuery() throws GpibException {
        try (Gpib gpib = openDemo();
                Instrument meter = gpib.instrument(demo(16)).withReadTermination(Eos.endingReadsAt('\n'))) {
            assertThat(meter.readDouble()).isCloseTo(1.2345, within(0.01));
        }
    }

    @Test
    void failedControlsAndUseAfterClosingAreReported() throws GpibException {
        Gpib gpib = openDemo();
        Instrument listener = gpib.instrument(demo(19)).withTimeout(Duration.ofMillis(100));
        assertThatExceptionOfType(GpibException.class)
                .isThrownBy(listener::serialPoll)
                .withMessageContaining("Serial Poll failed");
        assertThatExceptionOfType(GpibException.class)
                .isThrownBy(() -> listener.read(0))
                .matches(GpibException::isBadInput);

        gpib.close();

        assertThatExceptionOfType(GpibException.class)
                .isThrownBy(listener::trigger)
                .withMessageContaining("closed");
        assertThatExceptionOfType(GpibException.class)
                .isThrownBy(() -> gpib.scan("GPIB99"))
                .withMessageContaining("closed");
        assertThatExceptionOfType(GpibException.class)
                .isThrownBy(gpib::interfaces)
                .withMessageContaining("closed");
    }

    private static Resource demo(int primary) {
        return new Resource(InterfaceName.DEMO, Address.of(primary));
    }

    private Gpib openDemo() throws GpibException {
        return Gpib.open(folder.resolve("config.yaml"));
    }

    private Gpib openWith(InterfaceConfig bus) throws GpibException {
        var file = new ConfigFile(folder.resolve("config.yaml"), InterfaceProviders.ALL);
        file.update(ConfigEdits.add(bus));
        return Gpib.open(file.path());
    }
}
