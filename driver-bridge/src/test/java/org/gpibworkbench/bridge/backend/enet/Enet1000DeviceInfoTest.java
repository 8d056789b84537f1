package org.gpibworkbench.bridge.backend.enet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.MacAddress;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class Enet1000DeviceInfoTest {
    static final String PAGE = """
            <?xml version="1.0" encoding="UTF-8"?>
            <Settings>
              <DevClass> GPIB-ENET </DevClass>
              <IPAddr> 192.0.2.50 </IPAddr>
              <DHCPEnabled> 1 </DHCPEnabled>
              <SubnetMask> 255.255.255.0 </SubnetMask>
              <Gateway> unset </Gateway>
              <MAC> 00:80:2F:12:34:56 </MAC>
              <Hostname> nienet123456 </Hostname>
              <ProdName> GPIB-ENET/1000 </ProdName>
              <SerialNo> 01ABCDEF </SerialNo>
              <NormalVersion> 1.2.1f0 </NormalVersion>
              <Comment> </Comment>
              <UptimeInSeconds> 86 </UptimeInSeconds>
            </Settings>""";

    private static final String OK = "HTTP/1.1 200 OK\r\n";

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void readsThePageWithOrWithoutALength(boolean hangsUp) throws Exception {
        String length = hangsUp ? "" : "content-length: " + PAGE.length() + "\r\n";
        try (var server = new CannedServer(Bytes.latin1(OK + length + "\r\n" + PAGE), hangsUp)) {
            NetworkDevice device = Enet1000DeviceInfo.fetch(server.endpoint(), EnetBench.ample());

            assertThat(server.heard()).startsWith("GET /deviceinfo.xml HTTP/1.0\r\n");
            assertThat(List.of(device.model(), device.hostName(), device.serial(), device.firmware()))
                    .containsExactly("GPIB-ENET/1000", "nienet123456", "01ABCDEF", "1.2.1f0");
            assertThat(device.ip())
                    .isEqualTo(new IpSettings(
                            Optional.of(true),
                            new Ipv4Address(0xC0000232),
                            Optional.of(new Ipv4Address(0xFFFFFF00)),
                            Optional.empty()));
            assertThat(device.mac()).contains(new MacAddress(0x00802F123456L));
            assertThat(device.details())
                    .hasSize(11)
                    .contains(entry("Gateway", "unset"), entry("UptimeInSeconds", "86"));
        }
    }

    static Stream<List<String>> wrongAnswers() {
        return Stream.of(
                List.of("status 302", "HTTP/1.1 302 Found\r\nLocation: /elsewhere\r\n\r\n"),
                List.of("not a web server", "SSH-2.0-server\r\n"),
                List.of("larger than 64 KB", OK + "Content-Length: 99999999999999999999\r\n\r\n"),
                List.of("larger than 64 KB", OK + "\r\n" + " ".repeat(70_000)),
                List.of("cannot be reached", OK + "Content-Length: 100\r\n\r\n<Settings>"),
                List.of("another kind of device", OK + "\r\n<html/>"),
                List.of("another kind of device", OK + "\r\n" + PAGE.replace("GPIB-ENET", "cDAQ")),
                List.of("no IP address", OK + "\r\n" + PAGE.replace("192.0.2.50", "")),
                List.of("well-formed", OK + "\r\n" + "<a>".repeat(5000) + "</a>".repeat(5000)),
                List.of(
                        "well-formed",
                        OK + "\r\n" + PAGE.replace("<Settings>", "<!DOCTYPE Settings [<!ENTITY e 'x'>]><Settings>")));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("wrongAnswers")
    void refusesAnythingElse(List<String> reasonAndAnswer) throws IOException {
        try (var server = new CannedServer(Bytes.latin1(reasonAndAnswer.get(1)), true)) {
            assertThatThrownBy(() -> Enet1000DeviceInfo.fetch(server.endpoint(), EnetBench.ample()))
                    .isInstanceOf(GpibException.class)
                    .hasMessageContaining(reasonAndAnswer.get(0));
        }
    }

    @Test
    void givesUpOnASilentServer() throws IOException {
        try (var server = new CannedServer(Bytes.EMPTY, false)) {
            assertThatThrownBy(
                            () -> Enet1000DeviceInfo.fetch(server.endpoint(), Deadline.after(Duration.ofMillis(200))))
                    .hasMessageContaining("Nothing answered in time");
        }
    }
}
