package org.gpibworkbench.bridge.backend.adapter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import org.gpibworkbench.bridge.backend.adapter.Adapter.Received;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.junit.jupiter.api.Test;

class ReadAheadBufferTest {
    private static final Eos LF = Eos.endingReadsAt('\n');

    private final ReadAheadBuffer buffer = new ReadAheadBuffer();

    @Test
    void cutsReadsWhereTheBusWould() {
        var random = new Random(488);
        for (int trial = 0; trial < 300; trial++) {
            Bytes reply = Bytes.of(random.ints(random.nextInt(1, 2000), 0, 256).toArray());
            int fetched = 0;
            for (int taken = 0; taken < reply.length(); ) {
                int limit = random.nextInt(1, 500);
                var eos = new Eos(random.nextInt() & (Eos.REOS | Eos.BIN | Eos.BYTE));
                Optional<Received> read = buffer.take(limit, eos);
                while (read.isEmpty()) {
                    int from = fetched;
                    fetched = Math.min(reply.length(), from + random.nextInt(300));
                    buffer.add(reply.slice(from, fetched));
                    if (fetched == reply.length()) {
                        buffer.endMessage();
                    }
                    boolean ready = buffer.holdsResult(limit, eos);
                    read = buffer.take(limit, eos);
                    assertThat(read.isPresent()).isEqualTo(ready);
                }
                assertThat(read).contains(byteByByte(reply.slice(taken, reply.length()), limit, eos));
                taken += read.get().data().length();
            }
            assertThat(buffer.take(1, Eos.OFF)).isEmpty();
        }
    }

    @Test
    void anEndThatFollowsNoDataOrAReportedEosByteEndsNoRead() {
        buffer.endMessage();
        assertThat(buffer.take(9, LF)).isEmpty();

        buffer.add(Bytes.latin1("a\n"));
        assertThat(buffer.take(9, LF)).contains(new Received(Bytes.latin1("a\n"), true));
        buffer.endMessage();
        assertThat(buffer.take(9, LF)).isEmpty();
    }

    @Test
    void aStopAtAnEosByteThatTheReadDoesNotWantIsOnlyAPossibleEnd() {
        buffer.add(Bytes.latin1("a\n"));
        buffer.endMessageOrString(LF);
        assertThat(buffer.take(9, Eos.OFF)).isEmpty();
        assertThat(buffer.mayHaveEnded()).isTrue();

        buffer.add(Bytes.latin1("b"));
        buffer.endMessageOrString(LF);
        assertThat(buffer.take(9, Eos.OFF)).contains(new Received(Bytes.latin1("a\nb"), true));
    }

    private static Received byteByByte(Bytes rest, int limit, Eos eos) {
        for (int count = 1; count <= limit; count++) {
            if (count == rest.length() || eos.endsRead(rest.at(count - 1))) {
                return new Received(rest.slice(0, count), true);
            }
        }
        return new Received(rest.slice(0, limit), false);
    }
}
