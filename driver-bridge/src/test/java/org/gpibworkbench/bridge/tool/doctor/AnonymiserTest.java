package org.gpibworkbench.bridge.tool.doctor;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.junit.jupiter.api.Test;

class AnonymiserTest {
    private final Anonymiser anonymiser = new Anonymiser(Set.of(), Set.of("alice"), Set.of("gateway"));

    @Test
    void hidesNamesThatFollowAnEscapeInLoggedBytes() {
        assertThat(anonymiser.apply("\\x07gateway\\x00\\nalice\\x00203.0.113.9 gateways"))
                .isEqualTo("\\x07<host>\\x00\\n<user>\\x00<address> gateways");
    }

    @Test
    void hidesAHostThatWasOnlyLookedUp() {
        assertThat(anonymiser.apply("Looking up host=lab.example\nlab.example is silent\nLooking up host=10.0.0.5"))
                .isEqualTo("Looking up host=<host>\n<host> is silent\nLooking up host=10.0.0.5");
    }

    @Test
    void hidesAPublicAddressInsideAPacket() {
        String rest = Bytes.of(255, 255, 255, 255, 0).toString();

        assertThat(anonymiser.apply("UDP 255.255.255.255 UDP 203.0.113.9:3040 " + Bytes.of(203, 0, 113, 9) + rest))
                .isEqualTo("UDP 255.255.255.255 UDP <address>:3040 <address>" + rest);
    }
}
