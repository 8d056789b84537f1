package org.gpibworkbench.bridge.util.log;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.logging.Level;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.CapturedLog;
import org.junit.jupiter.api.Test;

class DiagnosticLogTest {
    @Test
    void bytesNeedAFinerLevelThanEvents() {
        try (var log = new CapturedLog(Level.FINE)) {
            DiagnosticLog.event("%s failed:\nno {0} answer", "link");
            DiagnosticLog.sent("link", ByteBuffer.allocate(4).position(4), 4);

            assertThat(log.entries()).containsExactly("link failed: no {0} answer");
        }
    }

    @Test
    void showsTheBytesThatWereJustMovedAndBothEndsOfALongTransfer() {
        ByteBuffer buffer =
                Bytes.latin1("old<" + "x".repeat(10_000) + ">\nnext").asBuffer().position(10_006);
        try (var log = new CapturedLog(Level.FINER)) {
            DiagnosticLog.received("link", buffer, 10_003);

            assertThat(log.entries())
                    .singleElement()
                    .asString()
                    .startsWith("link received 10003 bytes: <xx")
                    .contains("x [9491 bytes omitted] x")
                    .endsWith("x>\\n");
            assertThat(buffer.position()).isEqualTo(10_006);
        }
    }

    @Test
    void formatsNothingWhileItIsOff() {
        Object unprintable = new Object() {
            @Override
            public String toString() {
                throw new AssertionError("It was formatted");
            }
        };
        try (var log = new CapturedLog(Level.INFO)) {
            DiagnosticLog.event("%s", unprintable);
            DiagnosticLog.sent(unprintable, ByteBuffer.allocate(1).position(1), 1);

            assertThat(log.entries()).isEmpty();
        }
    }
}
