package org.gpibworkbench.bridge.core.message;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.OptionalLong;
import java.util.Random;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.junit.jupiter.api.Test;

class ReplyBufferTest {
    @Test
    void keepsEveryByteInOrderWhateverLengthsAreAnnounced() {
        var random = new Random(488);
        for (int round = 0; round < 2000; round++) {
            byte[] sent = new byte[random.nextInt(3000)];
            random.nextBytes(sent);
            var collector = new ReplyBuffer();
            for (int from = 0, to; from < sent.length; from = to) {
                to = Math.min(sent.length, from + random.nextInt(200));
                collector.add(
                        Bytes.wrap(sent).slice(from, to),
                        switch (random.nextInt(4)) {
                            case 0 -> OptionalLong.empty();
                            case 1 -> OptionalLong.of(sent.length);
                            case 2 -> OptionalLong.of(Long.MAX_VALUE);
                            default -> OptionalLong.of(to + (long) random.nextInt(1000));
                        });
            }
            assertThat(collector.bytes().toArray()).isEqualTo(sent);
        }
    }
}
