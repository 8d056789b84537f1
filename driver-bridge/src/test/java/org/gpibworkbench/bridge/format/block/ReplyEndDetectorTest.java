package org.gpibworkbench.bridge.format.block;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class ReplyEndDetectorTest {
    @Test
    void aPlotsLabelIsTextButOtherControlBytesAreBinary() {
        var detector = new ReplyEndDetector();

        "LBREF 0 dBm\3;".chars().forEach(detector::accept);
        assertThat(detector.isPlain()).isTrue();

        detector.accept(2);
        assertThat(detector.isPlain()).isFalse();
    }
}
