package org.gpibworkbench.bridge.backend.simulator.demo;

import static org.assertj.core.api.Assertions.assertThat;

import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatorFixture;
import org.gpibworkbench.bridge.gpib.Address;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SwitchModuleTest {
    private final SimulatedBus bus = DemoBench.create();
    private final SimulatorFixture multiplexer = new SimulatorFixture(bus, Address.of(9, 0));

    @Test
    void closesAndOpensListsOfChannels() throws Exception {
        assertThat(multiplexer.query("ROUT:CLOS (@1, 5:8);OPEN(@6);CLOS:STAT?")).isEqualTo("(@1,5,7,8)");
        assertThat(multiplexer.query("ROUT:CLOS? (@6:4);OPEN? (@1,2)")).isEqualTo("0,1,0;0,1");
        assertThat(multiplexer.query("ROUT:OPEN:ALL;:CLOS:STAT?")).isEqualTo("(@)");
    }

    @Test
    void modulesAreSeparate() throws Exception {
        multiplexer.write("ROUT:CLOS (@1)");
        assertThat(new SimulatorFixture(bus, Address.of(9, 1)).query("ROUT:CLOS? (@1)"))
                .isEqualTo("0");
    }

    @ParameterizedTest
    @CsvSource({"'(@1,21)', -222", "(@0:2), -222", "'(@1,)', -102", "1, -104"})
    void badListMovesNoRelay(String list, int error) throws Exception {
        multiplexer.write("ROUT:CLOS " + list);
        assertThat(multiplexer.nextError()).isEqualTo(error);
        assertThat(multiplexer.query("ROUT:CLOS:STAT?")).isEqualTo("(@)");
    }
}
