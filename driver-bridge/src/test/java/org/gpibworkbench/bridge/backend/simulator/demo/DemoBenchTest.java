package org.gpibworkbench.bridge.backend.simulator.demo;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.simulator.SimulatedAdapter;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatorFixture;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class DemoBenchTest {
    private static final List<String> ODD_PARAMETERS = List.of(
            "",
            "0",
            "1",
            "-1",
            "3",
            "1e-9",
            "1e999",
            "1e-999",
            "99999999999",
            "5mV",
            "MIN",
            "MAX",
            "DEF",
            "ON",
            "BUS",
            "WORD",
            "CHAN4",
            "(@1:3)",
            "(@",
            "(@)",
            "\"",
            ",",
            "1,1",
            "#15");

    private final SimulatedBus bus = DemoBench.create();

    static Stream<Address> scpiInstruments() {
        return Stream.of(
                Address.of(5), Address.of(7), Address.of(9, 0), Address.of(9, 1), Address.of(9, 2), Address.of(22));
    }

    @Test
    void listensAtTheDocumentedPrimaries() throws Exception {
        var adapter = new SimulatedAdapter(bus);
        var found = new ArrayList<Integer>();
        for (int primary = 1; primary <= Address.MAX; primary++) {
            if (adapter.anyListens(List.of(Address.of(primary)), SimulatorFixture.ample())) {
                found.add(primary);
            }
        }
        assertThat(found).containsExactly(5, 7, 16, 18, 19, 22);
    }

    @Test
    void eachScpiInstrumentHasAnIdentityOfItsOwn() throws Exception {
        var identities = new ArrayList<String>();
        for (Address address : scpiInstruments().toList()) {
            identities.add(new SimulatorFixture(bus, address).query("*IDN?"));
        }
        assertThat(identities).doesNotHaveDuplicates().allMatch(identity -> identity.matches("[^,]+(,[^,]+){3}"));
    }

    @Test
    void listenOnlyDeviceTakesDataButNeverAnswers() throws Exception {
        var device = new SimulatorFixture(bus, Address.of(19));
        device.write("*IDN?");
        assertThat(device.readUntilTimeout().count()).isZero();
        assertThat(catchThrowableOfType(
                                AdapterException.class,
                                () -> device.adapter().serialPoll(device.address(), SimulatorFixture.brief()))
                        .result())
                .isEqualTo(Result.timedOut());
    }

    @ParameterizedTest
    @MethodSource("scpiInstruments")
    void stillAnswersAfterAnyGarbage(Address address) throws Exception {
        var instrument = new SimulatorFixture(bus, address);
        String identity = instrument.query("*IDN?");
        List<String> headers = instrument
                .query("HELP?")
                .lines()
                .map(line -> line.replaceAll(" .*|[\\[\\]]|<n>", ""))
                .toList();
        var random = new Random(488);
        for (int round = 0; round < 3000; round++) {
            var message = new StringBuilder(pick(headers, random) + " " + pick(ODD_PARAMETERS, random));
            while (random.nextInt(3) == 0) {
                message.insert(random.nextInt(message.length()), (char) random.nextInt(256));
            }
            instrument.write(message.toString());
        }
        instrument.write("A:".repeat(2000) + "A");
        assertThat(instrument.query("*IDN?")).isEqualTo(identity);
    }

    private static String pick(List<String> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
