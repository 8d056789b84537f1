package org.gpibworkbench.bridge.backend.simulator.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import javax.imageio.ImageIO;
import org.gpibworkbench.bridge.backend.simulator.SimulatorFixture;
import org.gpibworkbench.bridge.gpib.Address;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OscilloscopeTest {
    private final SimulatorFixture scope = new SimulatorFixture(DemoBench.create(), Address.of(7));

    @ParameterizedTest
    @CsvSource({"BYTE, MSBF", "WORD, MSBF", "WORD, LSBF"})
    void preambleTurnsCodesBackIntoTheSine(String format, String order) throws Exception {
        scope.write("WAV:FORM " + format + ";BYT " + order + ";POIN 250");
        double[] preamble = numbers(scope.query("WAV:PRE?"));
        ByteBuffer codes = ByteBuffer.wrap(scope.block("WAV:DATA?").toArray())
                .order(order.equals("MSBF") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN);
        assertThat(preamble[2]).isEqualTo(250);
        for (int point = 0; point < 250; point++) {
            int code = format.equals("BYTE") ? Byte.toUnsignedInt(codes.get()) : Short.toUnsignedInt(codes.getShort());
            double seconds = point * preamble[4] + preamble[5];
            double volts = (code - preamble[9]) * preamble[7] + preamble[8];
            assertThat(volts).isCloseTo(Math.sin(2 * Math.PI * 1000 * seconds), within(0.03));
        }
        assertThat(codes.hasRemaining()).isFalse();
    }

    @Test
    void asciiWaveformShowsTheSupplyInVolts() throws Exception {
        double[] volts =
                numbers(scope.block("WAV:SOUR CHAN4;FORM ASCII;POIN 20;DATA?").toLatin1());
        assertThat(Arrays.stream(volts)).hasSize(20).allMatch(sample -> Math.abs(sample - 5) < 0.3);
    }

    @ParameterizedTest
    @CsvSource({
        "MEAS:VPP?, 2, 0.05",
        "MEAS:VRMS?, 0.707, 0.01",
        "MEAS:VMIN? CHANNEL3, -0.5, 0.02",
        "MEAS:FREQ?, 1000, 2",
        "MEAS:PER? CHAN2, 0.002, 0.00001",
        "MEAS:FREQ? CHAN4, 9.91e37, 0",
        "TIM:SCAL 10us;:MEAS:FREQ?, 9.91e37, 0",
        "CHAN1:SCAL 100mV;OFFS 0;:MEAS:VMAX?, 0.4, 0",
        "CHAN4:COUP AC;:MEAS:VAV? CHAN4, 0, 0.01"
    })
    void measuresWhatIsOnTheScreen(String query, double expected, double tolerance) throws Exception {
        assertThat(scope.number(query)).isCloseTo(expected, within(tolerance));
    }

    @Test
    void screenshotIsAPngOfTheChannelsThatAreShown() throws Exception {
        BufferedImage shown = screenshot();
        assertThat(List.of(shown.getWidth(), shown.getHeight())).containsExactly(800, 520);
        assertThat(yellowPixels(shown)).isGreaterThan(1000);
        scope.write("CHAN1:DISP OFF");
        assertThat(yellowPixels(screenshot())).isZero();
    }

    private BufferedImage screenshot() throws Exception {
        return ImageIO.read(new ByteArrayInputStream(scope.block("DISP:DATA?").toArray()));
    }

    private static long yellowPixels(BufferedImage image) {
        return Arrays.stream(image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth()))
                .mapToObj(Color::new)
                .filter(colour -> colour.getRed() > 200 && colour.getGreen() > 180 && colour.getBlue() < 100)
                .count();
    }

    private static double[] numbers(String list) {
        return Arrays.stream(list.split(",")).mapToDouble(Double::parseDouble).toArray();
    }
}
