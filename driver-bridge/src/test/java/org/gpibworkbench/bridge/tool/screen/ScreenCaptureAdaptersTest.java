package org.gpibworkbench.bridge.tool.screen;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.backend.enet.EnetConnector;
import org.gpibworkbench.bridge.backend.prologix.PrologixConnector;
import org.gpibworkbench.bridge.backend.usb.UsbRig;
import org.gpibworkbench.bridge.backend.usb.emulator.UsbEmulator;
import org.gpibworkbench.bridge.backend.usb.emulator.UsbPersonality;
import org.gpibworkbench.bridge.backend.vxi11.Vxi11Connector;
import org.gpibworkbench.bridge.core.Workbenches;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.testing.Emulator;
import org.gpibworkbench.bridge.testing.enet.EnetEmulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixEmulator;
import org.gpibworkbench.bridge.testing.prologix.PrologixPersonality;
import org.gpibworkbench.bridge.testing.prologix.Unit;
import org.gpibworkbench.bridge.testing.vxi11.GatewayPersonality;
import org.gpibworkbench.bridge.testing.vxi11.Vxi11Emulator;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** Captures through each adapter's emulator, from an instrument that is set to end its replies at LF. */
@ParameterizedClass
@ValueSource(strings = {"ENET_100", "E5810A", "HS_UNIT_B", "GPIB_ETHERNET", "AR488_0_53_46"})
class ScreenCaptureAdaptersTest extends CaptureFixture {
    private static final String PADDING = "\u00FF".repeat(16);

    @Parameter
    String adapter;

    @BeforeEach
    void connect() throws IOException, GpibException {
        AdapterConnector connector = connector();
        String type = connector instanceof PrologixConnector ? "type: prologix, host: 127.0.0.1" : "type: simulator";
        use(Workbenches.connectedBy(connector, type, folder));
        MessageSettings settings = target.settings();
        target = new Target(
                target.resource(),
                settings.with(settings.timeout(), settings.termination(), Eos.endingReadsAt('\n'), settings.count()));
    }

    @Test
    void readsImagesAndPrintsWhoseBytesLookLikeEnds() throws GpibException {
        String png = TestScreens.image("png");
        instrument.sends(true, TestScreens.block(png));
        assertWhole(run(AMPLE), png);

        String tiff = TestScreens.image("tiff");
        instrument.sends(true, tiff);
        assertWhole(run(AMPLE), tiff);

        instrument.sends(true, TestScreens.PRINT + PADDING);
        assertWhole(run(AMPLE), TestScreens.PRINT + PADDING);
        assertLeftAsFound();
    }

    @Test
    void answersAPlotsQueriesAndStopsAtPictureStream() throws GpibException {
        instrument.sends(true, TestScreens.plot(""));
        instrument.pads = true;

        ScreenResult result = run(AMPLE);

        assertWhole(result, "IP250,279,10250,7479;" + String.join("", TestScreens.plot(PADDING)));
        assertThat(instrument.answers).containsExactly("250,279,10250,7479", "24");
        assertLeftAsFound();
    }

    @Test
    void readsAPrintWithEoiOnEveryRowAndEndlessPaddingWithinTheTimeLimit() throws GpibException {
        // Half a second for each row would pass the limit on the picture's time.
        List<String> records = new ArrayList<>(List.of("\u001B*rA"));
        records.addAll(Collections.nCopies(400, "\u001B*b4W\0\u00FF\n\u00EF"));
        records.add("\u001B*rB");
        instrument.sends(true, records.toArray(String[]::new));
        instrument.pads = true;

        assertWhole(run(AMPLE.withTotal(Duration.ofSeconds(10))), String.join("", records) + PADDING);
        assertLeftAsFound();
    }

    @Test
    void aStopRestoresTheSettingsAndLeavesNothingForTheNextQuery() throws GpibException {
        String bitmap = TestScreens.image("bmp");
        instrument.sends(true, bitmap);

        ScreenResult result = runAndStopAfter(100);

        assertThat(result.ending()).isEqualTo(ScreenEnding.STOPPED);
        assertThat(result.raw().length()).isPositive();
        assertThat(bitmap).startsWith(result.raw().toLatin1());
        assertLeftAsFound();
    }

    private AdapterConnector connector() {
        return switch (adapter) {
            case "ENET_100" ->
                new EnetConnector(started(EnetEmulator.enet100(cable)).endpoint());
            case "E5810A" -> {
                Vxi11Emulator gateway = started(Vxi11Emulator.start(cable, GatewayPersonality.valueOf(adapter)));
                yield new Vxi11Connector(
                        gateway.endpoint().host(), OptionalInt.empty(), Optional.empty(), gateway.discoveryPort());
            }
            case "HS_UNIT_B" -> {
                UsbEmulator usb = started(new UsbEmulator(folder));
                usb.plug(UsbPersonality.valueOf(adapter), cable);
                yield UsbRig.connector(usb, folder);
            }
            default -> {
                Unit unit = Unit.of(PrologixPersonality.valueOf(adapter));
                yield PrologixConnector.over(
                        started(PrologixEmulator.onTcp(cable, unit)).endpoint());
            }
        };
    }

    private <E extends Emulator> E started(E emulator) {
        opened.push(() -> {
            try (emulator) {
                assertThat(emulator.violations()).isEmpty();
            }
        });
        return emulator;
    }
}
