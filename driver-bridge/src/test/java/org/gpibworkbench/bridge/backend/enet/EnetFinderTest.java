package org.gpibworkbench.bridge.backend.enet;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.discovery.NetworkDevice;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.testing.enet.EnetQuirk;
import org.gpibworkbench.bridge.util.net.DiscoveryScope;
import org.gpibworkbench.bridge.util.net.IpSettings;
import org.gpibworkbench.bridge.util.net.Ipv4Address;
import org.gpibworkbench.bridge.util.net.MacAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

class EnetFinderTest extends EnetBench {
    private static final Ipv4Address LOOPBACK = new Ipv4Address(0x7F000001);
    private static final Duration AMPLE = Duration.ofSeconds(20);

    @Test
    void reportsWhatTheRecordHolds() throws IOException {
        var address = new Ipv4Address(0xC0000232);
        box.reportAddress(address);

        assertThat(find(finder()))
                .containsExactly(new NetworkDevice(
                        EnetProvider.ENET100,
                        "GPIB-ENET/100",
                        "nienet123456",
                        new IpSettings(
                                Optional.empty(), address, Optional.of(new Ipv4Address(0xFFFFFF00)), Optional.empty()),
                        OptionalInt.empty(),
                        Optional.of(new MacAddress(0x00802F123456L)),
                        "00ABCDEF",
                        "C9",
                        Optional.empty(),
                        Map.of("Comment", "Emulated bench", "Gateway / DNS (unconfirmed)", "192.0.2.1")));
        assertThat(box.requests("")).isEmpty();
    }

    @Test
    void takesTheOtherAccountOfTheRecord() throws IOException {
        useModel(1000);
        box.with(EnetQuirk.REPORTS_BUSY, EnetQuirk.ECHOES_NONCE);

        NetworkDevice device = find(finder()).get(0);

        assertThat(device.type()).isEqualTo(EnetProvider.ENET1000);
        assertThat(device.busy()).contains(true);
        assertThat(device.firmware()).isEmpty();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void hearsAnswersThatGoToTheFixedPort() throws IOException {
        box.with(EnetQuirk.ANSWERS_TO_FIXED_PORT);

        assertThat(find(finder())).hasSize(1);
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void overhearsABoxThatIsRepeatingAnEarlierAnswer() throws IOException {
        box.with(EnetQuirk.ANSWERS_TO_FIXED_PORT).speedUpClock(2);
        List<NetworkDevice> asked = find(finder());
        var overheard = new ArrayList<NetworkDevice>();
        var cancellation = new Cancellation();
        Consumer<NetworkDevice> keep = overheard::add;

        // With no network to ask, nothing is broadcast.
        finder().find(
                        new DiscoveryScope.Networks(List.of()),
                        keep.andThen(device -> cancellation.cancel()),
                        cancellation);

        assertThat(overheard).hasSize(1).isEqualTo(asked);
    }

    @Test
    void aDeafBoxIsMissed() throws IOException {
        assertThat(find(finder())).hasSize(1);

        assertThat(find(finder().withTimes(Duration.ofMillis(100), AMPLE))).isEmpty();
    }

    @Test
    void aPatientFinderWaitsUntilTheBoxAnswersAgain() throws IOException {
        box.speedUpClock(20);
        assertThat(find(finder())).hasSize(1);

        assertThat(find(finder().withTimes(Duration.ofSeconds(1), Duration.ofSeconds(1))
                        .patient()))
                .hasSize(1);
    }

    @Test
    void aCancelledSearchDoesNotDeafenTheBox() throws IOException {
        var cancellation = new Cancellation();
        var found = new ArrayList<NetworkDevice>();
        cancellation.cancel();

        finder().patient().find(new DiscoveryScope.One(LOOPBACK), found::add, cancellation);

        assertThat(found).isEmpty();
        assertThat(find(finder())).hasSize(1);
    }

    private EnetFinder finder() {
        return new EnetFinder(box.discoveryPort()).withTimes(AMPLE, AMPLE);
    }

    private static List<NetworkDevice> find(EnetFinder finder) throws IOException {
        var found = new ArrayList<NetworkDevice>();
        finder.find(new DiscoveryScope.One(LOOPBACK), found::add, new Cancellation());
        return found;
    }
}
