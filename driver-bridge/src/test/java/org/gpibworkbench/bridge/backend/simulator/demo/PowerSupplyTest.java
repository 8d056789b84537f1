package org.gpibworkbench.bridge.backend.simulator.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.gpibworkbench.bridge.backend.simulator.SimulatorFixture;
import org.gpibworkbench.bridge.gpib.Address;
import org.junit.jupiter.api.Test;

class PowerSupplyTest {
    private final SimulatorFixture supply = new SimulatorFixture(DemoBench.create(), Address.of(5));

    @Test
    void startsOnAtFiveVoltsAndResetsToOff() throws Exception {
        assertThat(supply.query("VOLT?;OUTP?")).isEqualTo("+5.00000000E+00;1");
        assertThat(supply.query("*RST;VOLT?;OUTP?;OUTP:MODE?")).isEqualTo("+0.00000000E+00;0;OFF");
    }

    @Test
    void voltageDropsAtTheCurrentLimit() throws Exception {
        assertThat(supply.query("APPL 12;OUTP:MODE?")).isEqualTo("CV");
        assertThat(supply.number("MEAS:CURR?")).isCloseTo(0.12, within(1e-3));
        assertThat(supply.query("CURR 20mA;OUTP:MODE?")).isEqualTo("CC");
        assertThat(supply.number("MEAS:VOLT?")).isCloseTo(2, within(0.01));
    }

    @Test
    void applyWithABadLimitChangesNothing() throws Exception {
        assertThat(supply.query("APPL 12,99;APPL?")).isEqualTo("+5.00000000E+00,+1.00000000E+00");
        assertThat(supply.nextError()).isEqualTo(-222);
    }
}
