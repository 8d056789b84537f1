package org.gpibworkbench.bridge.backend.vxi11;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.EOFException;
import java.io.IOException;
import java.net.ProtocolException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.protocol.oncrpc.RecordReader;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrReader;
import org.gpibworkbench.bridge.protocol.oncrpc.XdrWriter;
import org.gpibworkbench.bridge.protocol.vxi11.PortmapClient;
import org.gpibworkbench.bridge.testing.Waiting;
import org.gpibworkbench.bridge.util.net.ByteLink;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.junit.jupiter.api.Test;

/** Properties of the decoders, over inputs from a fixed seed. */
class Vxi11DecodingTest {
    private static final int TRIALS = 300;
    private static final int LONGEST = 20_000;

    private final Random random = new Random(488);

    @Test
    void recordsSurviveAnySplittingAndAnyPauses() throws IOException {
        for (int trial = 0; trial < TRIALS; trial++) {
            List<Bytes> payloads = Stream.generate(this::payload).limit(4).toList();
            var stream = new ByteArrayOutputStream();
            payloads.forEach(payload -> stream.writeBytes(fragmented(message(payload))));
            var records = new RecordReader(new Trickle(stream.toByteArray()), LONGEST);

            for (Bytes payload : payloads) {
                XdrReader message = next(records);
                assertThat(message.opaque()).isEqualTo(payload);
                assertThat(message.word()).isEqualTo(-1);
            }
        }
    }

    @Test
    void aTruncatedStreamNeverYieldsARecord() {
        for (int trial = 0; trial < TRIALS; trial++) {
            byte[] whole = fragmented(message(payload()));
            var records = new RecordReader(new Trickle(Arrays.copyOf(whole, random.nextInt(whole.length))), LONGEST);

            assertThatThrownBy(() -> next(records)).isInstanceOf(EOFException.class);
        }
    }

    @Test
    void anOversizedRecordIsRefusedAtItsMark() {
        for (int trial = 0; trial < TRIALS; trial++) {
            int first = random.nextInt(LONGEST);
            int second = random.nextBoolean() ? LONGEST - first + 1 : random.nextInt(LONGEST + 1, Integer.MAX_VALUE);
            ByteBuffer stream = ByteBuffer.allocate(first + 8).putInt(0, first).putInt(4 + first, second);
            var records = new RecordReader(new Trickle(stream.array()), LONGEST);

            assertThatThrownBy(() -> next(records)).isInstanceOf(ProtocolException.class);
        }
    }

    @Test
    void anOpaqueMayNotClaimMoreThanItsMessageHolds() {
        for (int trial = 0; trial < TRIALS; trial++) {
            int held = random.nextInt(100);
            int claimed = trial % 2 == 0 ? held + 1 : random.nextInt() | 0x100;
            var message = new XdrReader(ByteBuffer.allocate(4 + held).putInt(0, claimed));

            assertThatThrownBy(message::opaque).isInstanceOf(ProtocolException.class);
        }
    }

    @Test
    void onlyAWholeAnswerToTheRightQuestionNamesAPort() {
        for (int trial = 0; trial < TRIALS; trial++) {
            int xid = random.nextInt();
            int port = random.nextInt(1, 65_536);
            Bytes verifier = bytes(random.nextInt(10));
            Bytes answer = new XdrWriter()
                    .words(xid, 1, 0, 0)
                    .opaque(verifier)
                    .words(0, port)
                    .toDatagram();
            byte[] spoilt = answer.toArray();
            spoilt[random.nextInt(spoilt.length)] = (byte) random.nextInt();

            assertThat(PortmapClient.parseGetPortReply(answer, xid)).hasValue(port);
            assertThat(PortmapClient.parseGetPortReply(answer.concat(payload()), xid))
                    .hasValue(port);
            assertThat(PortmapClient.parseGetPortReply(answer, xid + 1)).isEmpty();
            assertThat(PortmapClient.parseGetPortReply(answer.slice(0, random.nextInt(answer.length())), xid))
                    .isEmpty();
            assertThat(PortmapClient.parseGetPortReply(Bytes.wrap(spoilt), xid).orElse(1))
                    .isBetween(1, 65_535);
        }
    }

    private static XdrReader next(RecordReader records) throws IOException {
        Optional<XdrReader> message = Optional.empty();
        while (message.isEmpty()) {
            message = records.next(Waiting.ample());
        }
        return message.get();
    }

    private Bytes payload() {
        return bytes(random.nextInt(random.nextBoolean() ? 20 : LONGEST - 12));
    }

    private Bytes bytes(int length) {
        byte[] bytes = new byte[length];
        random.nextBytes(bytes);
        return Bytes.wrap(bytes);
    }

    private static byte[] message(Bytes payload) {
        return new XdrWriter().opaque(payload).words(-1).toDatagram().toArray();
    }

    private byte[] fragmented(byte[] message) {
        int fragments = random.nextInt(1, 6);
        ByteBuffer record = ByteBuffer.allocate(message.length + 4 * fragments);
        int sent = 0;
        for (int i = 1; i < fragments; i++) {
            int length = random.nextInt(message.length - sent + 1);
            record.putInt(length).put(message, sent, length);
            sent += length;
        }
        int rest = message.length - sent;
        return record.putInt(0x80000000 | rest).put(message, sent, rest).array();
    }

    /** Gives its bytes in pieces of any size, now and then lets a deadline pass instead, and finally hangs up. */
    private final class Trickle implements ByteLink {
        private final ByteBuffer stream;

        Trickle(byte[] bytes) {
            stream = ByteBuffer.wrap(bytes);
        }

        @Override
        public int read(ByteBuffer into, Deadline deadline) throws IOException {
            assertThat(into.hasRemaining()).isTrue();
            if (!isOpen()) {
                throw new EOFException();
            }
            int wanted = random.nextInt(random.nextBoolean() ? 5 : LONGEST);
            int count = Math.min(wanted, Math.min(into.remaining(), stream.remaining()));
            if (count == 0) {
                deadline.cancellation().cancel();
            }
            into.put(stream.array(), stream.position(), count);
            stream.position(stream.position() + count);
            return count;
        }

        @Override
        public void write(ByteBuffer data, Deadline deadline) {
            throw new AssertionError("A reader has nothing to write");
        }

        @Override
        public boolean isOpen() {
            return stream.hasRemaining();
        }

        @Override
        public void close() {
            stream.position(stream.limit());
        }
    }
}
