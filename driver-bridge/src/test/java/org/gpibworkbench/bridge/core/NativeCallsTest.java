package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.gpibworkbench.bridge.core.TestWorkbench.BOARD;
import static org.gpibworkbench.bridge.core.TestWorkbench.METER;
import static org.gpibworkbench.bridge.core.TestWorkbench.bytes;
import static org.gpibworkbench.bridge.core.TestWorkbench.mask;
import static org.gpibworkbench.bridge.core.TestWorkbench.outcome;
import static org.gpibworkbench.bridge.gpib.StatusBit.CMPL;
import static org.gpibworkbench.bridge.gpib.StatusBit.RQS;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a native library's process and its own lock add to waiting and locking. */
class NativeCallsTest {
    @TempDir
    Path folder;

    @Test
    void cancellingAWaitKeepsTheLibraryAndItsDescriptors() throws IOException {
        try (TestWorkbench rig = TestWorkbench.hosting(TestLibrary.LINUX_GPIB, folder)) {
            int meter = rig.open(METER);
            for (int i = 0; i < 20; i++) {
                var cancellation = new Cancellation();
                CompletableFuture<Result> wait = rig.waiting(meter, mask(RQS), cancellation);
                cancellation.cancel();
                assertThat(outcome(wait).wasCancelled()).isTrue();
            }

            rig.ok(Call.ibtmo(meter, Timeout.T10MS));
            rig.write(meter, "NOEOI?");
            rig.ok(Call.ibrda(meter, 99));
            assertThat(rig.call(Call.ibwait(meter, mask(CMPL))))
                    .isEqualTo(Result.timedOut().withCount(6).withData(bytes("+1.5\r\n")));
        }
    }

    @Test
    void theLockOfTheLibraryIsRespected() throws IOException {
        try (TestWorkbench rig = TestWorkbench.hosting(TestLibrary.NI4882, folder, "locked")) {
            rig.fails(ErrorCode.ELCK, Call.iblck(BOARD, true, 10));

            assertThat(rig.fails(ErrorCode.ELCK, Call.iblck(BOARD, false, 0)).detail())
                    .contains("has not locked");
        }
    }
}
