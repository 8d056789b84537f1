package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.OutputBuffer;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.backend.simulator.SimulatedDevice;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.format.block.ReplyContent;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Termination;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A read takes the whole of a reply that holds a block, and so leaves nothing for the next query to find. */
class BlockReadingTest {
    private static final Eos LF = Eos.endingReadsAt('\n');
    private static final MessageRequest QUERY = MessageRequest.query(Bytes.latin1("DATA?"));
    private static final String RAMP =
            Bytes.of(IntStream.range(0, 256).toArray()).toLatin1();

    private final SimulatedBus cable = new SimulatedBus();
    private final Bus bus = TestBackends.busOn(TestBackends.simulated(cable));
    private int lastAddress;

    @AfterEach
    void close() {
        bus.close();
    }

    /** Each reply ends in LF, so that it can also be read from an instrument that sends no EOI. */
    static Stream<Named<String>> replies() {
        String form5 = "x".repeat(2073) + "\n" + RAMP.repeat(17).substring(0, 6408 - 2074);
        return Stream.of(
                Named.of("definite", "#3256" + RAMP + "\r\n"),
                Named.of("two blocks", "#3256" + RAMP + ",#3256" + RAMP + "\n"),
                Named.of("text after the block", "#3256" + RAMP + ";+1.5\n"),
                Named.of("text before the block", "C1:WF DAT1,#9000000002\n\1\n"),
                Named.of("stray bytes before the block", "\0\u0080#3256" + RAMP + "\n"),
                Named.of("longer than announced", "#3128" + RAMP + RAMP + "\n"),
                Named.of("LF just after a wrong length", "#210" + RAMP + "\n" + RAMP + "\n"),
                Named.of("HP, high byte first", "#A\1\0" + RAMP + "\n"),
                Named.of("HP, low byte first", "#A\u0008\u0019" + form5 + "\n"),
                Named.of("HP, the shorter length", "#A\n\0" + RAMP.substring(1, 11) + "\n"),
                Named.of("Tektronix, LF in the length", "%\n\1" + RAMP.repeat(10) + "\u00F5\n"),
                Named.of("Tektronix", "CURVE %\1\1" + RAMP + "~\r\n"));
    }

    @ParameterizedTest
    @MethodSource("replies")
    void anEosByteDoesNotCutTheReply(String reply) throws GpibException {
        for (boolean eoi : new boolean[] {true, false}) {
            Transfer read = run(new Source(reply, eoi), QUERY.expectingBlock(), LF);

            assertThat(read.problem()).isEmpty();
            assertThat(read.data().toLatin1()).isEqualTo(reply);
        }
    }

    @ParameterizedTest
    @MethodSource("replies")
    void aPlainQueryIsNotCutEither(String reply) throws GpibException {
        // Here the first LF is where the header says that the block ends, which only a block query looks beyond.
        String expected = reply.startsWith("#210") ? reply.substring(0, 15) : reply;

        assertThat(run(new Source(reply, true), QUERY, LF).data().toLatin1()).isEqualTo(expected);
    }

    @ParameterizedTest
    @MethodSource("replies")
    void noReadFollowsEoi(String reply) throws GpibException {
        var source = new Source(reply, true);

        run(source, QUERY.expectingBlock(), LF);

        assertThat(source.readWhileEmpty).isFalse();
    }

    @Test
    void aBlockQuerySkipsTheTerminatorOfAnEarlierReply() throws GpibException {
        Transfer read = run(new Source("\n#15HELLO\n", true), QUERY.expectingBlock(), LF);

        assertThat(ReplyContent.of(read.data()).payload()).hasToString("HELLO");
    }

    @Test
    void aTransferNamesTheEosByteThatFollowedItsBlock() throws GpibException {
        for (boolean eoi : new boolean[] {true, false}) {
            Transfer read = run(new Source("#3256" + RAMP + "\4", eoi), QUERY, Eos.endingReadsAt(4));
            assertThat(read.endingEos()).isEqualTo(Eos.endingReadsAt(4));
        }
    }

    @Test
    void aNumberInASentenceDoesNotExtendTheRead() throws GpibException {
        assertThat(run(new Source("Unit #3478\nUnit #3479\n", false), QUERY, LF).data())
                .hasToString("Unit #3478\\n");
    }

    @Test
    void anIndefiniteBlockThatTheCountCutsIsAFailure() throws GpibException {
        var settings = new MessageSettings(Timeout.T10S, Termination.LF, Eos.OFF, OptionalInt.of(20));

        assertThat(run(new Source("#0" + RAMP + "\n", true), QUERY.expectingBlock(), settings)
                        .problem())
                .hasValueSatisfying(problem -> assertThat(problem.what()).contains("incomplete"));
    }

    @Test
    void endlessDataAfterABlockEndsAtTheTimeout() throws GpibException {
        for (String repeated : new String[] {"#12\n\1\n", "#11\1\2\n"}) {
            var endless = new Source(repeated, false) {
                @Override
                public DataChunk talk(int limit, Eos eos) {
                    if (output.isEmpty()) {
                        listen(Bytes.EMPTY, true);
                    }
                    return super.talk(limit, eos);
                }
            };
            var settings = new MessageSettings(Timeout.T100MS, Termination.LF, LF, OptionalInt.empty());

            assertThat(run(endless, MessageRequest.read().expectingBlock(), settings)
                            .ending())
                    .isEqualTo(Transfer.Ending.TIMEOUT);
        }
    }

    private Transfer run(Source source, MessageRequest request, Eos eos) throws GpibException {
        return run(source, request, new MessageSettings(Timeout.T10S, Termination.LF, eos, OptionalInt.empty()));
    }

    private Transfer run(Source source, MessageRequest request, MessageSettings settings) throws GpibException {
        Address address = Address.of(++lastAddress);
        cable.attach(address, source);
        return bus.exchange(address, request, settings, transfer -> {}, new Cancellation());
    }

    /** Answers every message with the same reply, and notes a read that finds nothing to send. */
    private static class Source implements SimulatedDevice {
        final OutputBuffer output = new OutputBuffer();
        volatile boolean readWhileEmpty;
        private final Bytes reply;
        private final boolean eoi;

        Source(String reply, boolean eoi) {
            this.reply = Bytes.latin1(reply);
            this.eoi = eoi;
        }

        @Override
        public void listen(Bytes data, boolean end) {
            output.add(reply, eoi);
        }

        @Override
        public DataChunk talk(int limit, Eos eos) {
            readWhileEmpty = output.isEmpty();
            return output.take(limit, eos);
        }
    }
}
