package org.gpibworkbench.bridge.backend.simulator.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatorFixture;
import org.gpibworkbench.bridge.gpib.Address;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MultimeterTest {
    private final SimulatedBus bus = DemoBench.create();
    private final SimulatorFixture meter = new SimulatorFixture(bus, Address.of(22));
    private final SimulatorFixture supply = new SimulatorFixture(bus, Address.of(5));

    @ParameterizedTest
    @CsvSource({
        "MEAS:VOLT:DC?, 5",
        "MEAS:VOLT?, 5",
        "READ?, 5",
        "'MEAS:VOLT:DC? 10,0.001', 5",
        "MEAS:CURR:DC?, 0.05",
        "CONF:RES;:READ?, 4700",
        "CONF:RES;*RST;:READ?, 5"
    })
    void measures(String query, double expected) throws Exception {
        assertThat(meter.number(query)).isCloseTo(expected, within(expected * 1e-4));
    }

    @Test
    void followsTheSupply() throws Exception {
        supply.write("VOLT 12.5");
        assertThat(meter.number("READ?")).isCloseTo(12.5, within(0.01));
        assertThat(meter.query("CONF?")).isEqualTo("\"VOLT +1.00000000E+02\"");
        supply.write("OUTP OFF");
        assertThat(meter.number("READ?")).isCloseTo(0, within(0.01));
    }

    @Test
    void overloadsOnTooLowARange() throws Exception {
        assertThat(meter.query("VOLT:RANG 500mV;RANG?;:READ?")).isEqualTo("+1.00000000E+00;+9.90000000E+37");
        assertThat(meter.number("VOLT:RANG:AUTO ON;:READ?")).isCloseTo(5, within(0.01));
    }

    @Test
    void noiseVariesButRepeatsOnANewBench() throws Exception {
        String readings = meter.query("SAMP:COUN 5;:READ?");
        assertThat(readings.split(",", -1)).hasSize(5).doesNotHaveDuplicates();
        assertThat(new SimulatorFixture(DemoBench.create(), Address.of(22)).query("SAMP:COUN 5;:READ?"))
                .isEqualTo(readings);
    }

    @Test
    void busTriggerTakesTheReadingThatIsFetchedLater() throws Exception {
        meter.write("TRIG:SOUR BUS;:READ?;INIT;FETC?");
        assertThat(List.of(meter.nextError(), meter.nextError())).containsExactly(-214, -230);
        meter.adapter().trigger(meter.address(), SimulatorFixture.ample());
        supply.write("VOLT 1");
        assertThat(meter.number("FETC?")).isCloseTo(5, within(0.01));
    }
}
