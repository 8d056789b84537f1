package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.adapter.AdapterBackend;
import org.gpibworkbench.bridge.backend.adapter.AdapterConnector;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.Emulator;
import org.gpibworkbench.bridge.testing.SlowMeter;
import org.junit.jupiter.api.Test;

/** What a network or serial back end must do in addition to {@link BackendContract}, without violating its protocol. */
abstract class AdapterContract extends BackendContract {
    private static final MessageSettings EXACT =
            new MessageSettings(Timeout.T10S, Termination.NONE, Eos.OFF, OptionalInt.empty());

    private final SimulatedBus cable = ContractBench.create();
    private Rig rig;

    /** Starts an emulator in front of this bus. */
    abstract Rig rig(SimulatedBus cable, Path folder) throws Exception;

    @Override
    final Backend backend(Path folder) throws Exception {
        rig = rig(cable, folder);
        return new AdapterBackend(TestBackends.NAME, rig.connector());
    }

    @Override
    final void afterClosing() {
        if (rig != null) {
            try (Emulator emulator = rig.emulator()) {
                assertThat(emulator.violations()).isEmpty();
            }
        }
    }

    @Test
    void carriesRepliesThatLookLikeTheProtocolsOwnBytes() throws GpibException {
        for (Bytes reply : List.of(
                Bytes.latin1("+1.2345E+00\n"),
                Bytes.of(0x21, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0),
                Bytes.latin1("++ver\r\n\u001B"),
                Bytes.latin1("#3256")
                        .concat(Bytes.of(IntStream.range(0, 256).toArray()))
                        .concat(Bytes.of('\n')))) {
            assertThat(query(Bytes.latin1("ECHO ").concat(reply), EXACT).data()).isEqualTo(reply);
        }
    }

    @Test
    void readsAWholeBlockWhileAnEosByteIsInForce() throws GpibException {
        var atLf = new MessageSettings(Timeout.T10S, Termination.NONE, Eos.endingReadsAt('\n'), OptionalInt.empty());
        for (String reply : List.of("#14a\n\1b\n", "#A\4\0a\n\1b", "#12a\n\1\n\2\n", "#0a\n\1b\n")) {
            MessageRequest echo =
                    MessageRequest.query(Bytes.latin1("ECHO " + reply)).expectingBlock();

            Transfer read = bus().exchange(METER, echo, atLf, transfer -> {}, new Cancellation());

            assertThat(read.problem()).isEmpty();
            assertThat(read.data()).isEqualTo(Bytes.latin1(reply));
        }
    }

    @Test
    void endingOnSilenceDoesNotSplitTheReadingOfAMeterThatRestartsWhenAddressed() throws GpibException {
        Address fast = Address.of(12);
        Address slow = Address.of(13);
        cable.attach(fast, new SlowMeter(Duration.ZERO));
        cable.attach(slow, new SlowMeter(Duration.ofMillis(400)));

        for (Address address : List.of(fast, slow)) {
            Transfer read =
                    exchange(address, MessageRequest.read(), EXACT.withSilence(Timeout.T300MS), new Cancellation());

            assertThat(read.problem()).isEmpty();
            assertThat(read.data().toLatin1()).isEqualTo(SlowMeter.READING);
        }
    }

    @Test
    void neverShowsALateOrUnreadReplyAsALaterOne() throws GpibException {
        var brief = new MessageSettings(Timeout.T100MS, Termination.LF, Eos.OFF, OptionalInt.empty());
        var fewBytes = new MessageSettings(Timeout.T3S, Termination.LF, Eos.OFF, OptionalInt.of(4));

        query(Bytes.latin1("SLOW? 300"), brief);
        assertThat(query(Bytes.latin1("ECHO first"), EXACT).data()).hasToString("first");

        assertThat(query(Bytes.latin1("*IDN?"), fewBytes).data()).hasToString("Test");
        assertThat(query(Bytes.latin1("ECHO second"), EXACT).data()).hasToString("second");
    }

    @Test
    void reconnectsAfterADroppedConnection() throws GpibException {
        var cancellation = new Cancellation();
        Transfer cut = bus().exchange(
                        METER,
                        MessageRequest.query(Bytes.latin1("SLOW? 60000")),
                        MessageSettings.DEFAULT,
                        transfer -> {
                            if (transfer.direction() == Transfer.Direction.WRITE) {
                                rig.emulator().dropConnections();
                            }
                        },
                        cancellation);

        assertThat(cut.problem().orElseThrow().code()).contains(ErrorCode.EDVR);
        assertThat(query(Bytes.latin1("ECHO back"), EXACT).data()).hasToString("back");
    }

    private Transfer query(Bytes message, MessageSettings settings) throws GpibException {
        return exchange(METER, MessageRequest.query(message), settings, new Cancellation());
    }

    record Rig(Emulator emulator, AdapterConnector connector) {}
}
