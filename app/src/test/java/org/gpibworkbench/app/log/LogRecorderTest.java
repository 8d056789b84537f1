package org.gpibworkbench.app.log;

import static org.assertj.core.api.Assertions.assertThat;

import org.gpibworkbench.bridge.util.log.DiagnosticLog;
import org.junit.jupiter.api.Test;

class LogRecorderTest {
    @Test
    void keepsOnlyTheLatestLinesAndSaysSo() {
        try (var recorder = new LogRecorder()) {
            recorder.setRecording(true);
            for (int i = 0; i < 1000; i++) {
                DiagnosticLog.event("entry %d %s", i, "x".repeat(1000));
            }
            recorder.setRecording(false);
            DiagnosticLog.event("too late");

            assertThat(recorder.text())
                    .hasSizeLessThan(LogRecorder.MAX_CHARACTERS + 1000)
                    .contains("earlier lines omitted", "entry 999 ")
                    .doesNotContain("entry 0 ", "too late");
        }
    }
}
