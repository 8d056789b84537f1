package org.gpibworkbench.bridge.server.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing here opens a socket. */
class ShareOptionsTest {
    private static ShareOptions parse(String address, String port, String allowed, String instrument)
            throws GpibException {
        return ShareOptions.parse(new InterfaceName(0), address, port, allowed, instrument, Configuration.DEFAULT);
    }

    @Test
    void theDefaultIsThisComputerOnly() throws GpibException {
        ShareOptions options = parse("", " ", "", "");
        assertThat(options.address()).hasToString("127.0.0.1");
        assertThat(options.allows(Ipv4Address.parse("127.0.0.9"))).isTrue();
        assertThat(options.allows(Ipv4Address.parse("192.0.2.7"))).isFalse();
        assertThat(parse("LocalHost", "", "", "")).isEqualTo(options);
    }

    @Test
    void takesAddressesAndNetworks() throws GpibException {
        ShareOptions options = parse("0.0.0.0", "9010", "192.0.2.7, 198.51.100.9/24", "9,0");
        assertThat(options.audience()).isEqualTo("192.0.2.7/32, 198.51.100.0/24");
        assertThat(options.allows(Ipv4Address.parse("198.51.100.200"))).isTrue();
        assertThat(options.allows(Ipv4Address.parse("192.0.2.8"))).isFalse();
        assertThat(options.port()).hasValue(9010);
        assertThat(options.instrument()).contains(Address.of(9, 0));
        assertThat(parse("", "", "", "gpib0::22").instrument()).contains(Address.of(22));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "0.0.0.0|''|''|''|needs a list of the clients",
                "192.0.2.1|''|,|''|needs a list of the clients",
                "''|''|192.0.2.7|''|could never connect",
                "bench|''|''|''|not an IP address",
                "192.0.2.1|''|192.0.2.0/33|''|neither an IP address nor a network",
                "''|111|''|''|portmapper",
                "''|65536|''|''|not a port",
                "''|''|''|31|out of range",
                "''|''|''|GPIB1::22|not on GPIB0"
            })
    void refusesTheRest(String address, String port, String allowed, String instrument, String message) {
        assertThatThrownBy(() -> parse(address, port, allowed, instrument))
                .hasMessageContaining(message)
                .matches(e -> ((GpibException) e).isBadInput());
    }
}
