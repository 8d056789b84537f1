package org.gpibworkbench.bridge.backend.simulator.demo;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.simulator.SimulatorFixture;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Eos;
import org.junit.jupiter.api.Test;

class LetterMeterTest {
    private static final String VOLTS = "NDCV\\+1\\.234\\d\\dE\\+0\r\n";

    private final SimulatorFixture meter = new SimulatorFixture(DemoBench.create(), Address.of(16));

    @Test
    void answersAnIdentityQueryWithOneReadingAndNoEoi() throws Exception {
        meter.write("*IDN?");
        assertThat(meter.readUntilTimeout().data().toLatin1()).matches(VOLTS);
        assertThat(List.of(meter.poll(), meter.poll())).containsExactly(0x20, 0);
    }

    @Test
    void commandsWaitForX() throws Exception {
        meter.write("F1 G1");
        assertThat(line()).matches(VOLTS);
        meter.write("X");
        assertThat(line()).matches("\\+9\\.98\\d{3}E\\+2\r\n");
    }

    @Test
    void overflowsUntilDeviceClearRestoresAutoranging() throws Exception {
        meter.write("R1X");
        assertThat(line()).isEqualTo("ODCV+9.99999E+9\r\n");
        meter.adapter().clear(meter.address(), SimulatorFixture.ample());
        assertThat(line()).matches(VOLTS);
    }

    private String line() throws AdapterException {
        return meter.adapter()
                .read(meter.address(), 100, Eos.endingReadsAt('\n'), SimulatorFixture.ample())
                .data()
                .toLatin1();
    }
}
