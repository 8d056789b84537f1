package org.gpibworkbench.bridge.core.message;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.config.ConfigFormat;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TargetTest {
    private static final String FILE = """
            interfaces:
              GPIB1: {type: vxi11, host: Gateway.test}
              GPIB2: {type: vxi11, host: gateway.test, gateway-name: gpib1}
              GPIB3: {type: vxi11, host: 127.0.0.1, port: 5001}
              GPIB4: {type: vxi11, host: 127.0.0.1, port: 5002}
              GPIB5: {type: vxi11, host: '::1', port: 5001}
              GPIB6: {type: prologix, host: prologix.test}
            instruments:
              GPIB1::22: {alias: voltmeter, timeout: 3s}
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TCPIP0::gateway.test::gpib0,22::INSTR  | GPIB1::22::INSTR
            tcpip::GATEWAY.test::HPIB,9,0          | GPIB1::9::0::INSTR
            TCPIP0::gateway.test::gpib1,22::INSTR  | GPIB2::22::INSTR
            TCPIP::127.0.0.1,5002::gpib0,5::INSTR  | GPIB4::5::INSTR
            TCPIP::[::1]::gpib0,5::INSTR           | GPIB5::5::INSTR
            """)
    void aGatewaysVisaNameLeadsToItsInterface(String name, String resource) throws Exception {
        assertThat(named(name).resource()).hasToString(resource);
    }

    @Test
    void aGatewaysVisaNameHasTheInstrumentsSavedSettings() throws Exception {
        assertThat(named("TCPIP0::gateway.test::gpib0,22::INSTR").settings().timeout())
                .isEqualTo(Timeout.T3S);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            TCPIP0::other.test::gpib0,22::INSTR    | gpibctl add GPIBn --type vxi11 --host other.test
            TCPIP0::prologix.test::gpib0,22::INSTR | No interface is configured
            TCPIP0::gateway.test::gpib7,22::INSTR  | --gateway-name gpib7
            TCPIP0::127.0.0.1,5003::gpib0,22       | --port 5003
            TCPIP0::127.0.0.1::gpib0,22::INSTR     | Several gateways
            TCPIP0::gateway.test::inst0::INSTR     | a name with a GPIB address
            TCPIP0::gateway.test::gpib0,31::INSTR  | Primary address 31 is out of range
            voltmetre                              | Did you mean voltmeter?
            ASRL1::INSTR                           | GPIB6 (Prologix or AR488: prologix.test)
            \u201CGPIB1::22\u201D                  | U+201C
            """)
    void aNameThatLeadsNowhereIsExplained(String name, String message) {
        assertThatThrownBy(() -> named(name)).isInstanceOf(GpibException.class).hasMessageContaining(message);
    }

    private static Target named(String name) throws ConfigSyntaxException, GpibException {
        var format = new ConfigFormat(Path.of("config.yaml"), Configuration.DEFAULT, InterfaceProviders.ALL);
        return Target.named(name, format.read(FILE).configuration());
    }
}
