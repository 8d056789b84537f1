package org.gpibworkbench.bridge.backend.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.junit.jupiter.api.Test;

class HandleTimeoutsTest {
    private static final int DEVICE = 100;
    private static final Call READ = Call.ibrd(DEVICE, 1);

    private final HandleTimeouts opened = HandleTimeouts.openedWith(Timeout.T1S);

    @Test
    void theLimitFollowsTheTimeoutUntilAReset() {
        HandleTimeouts longer = opened.after(Call.ibconfig(DEVICE, Option.TMO, Timeout.T100S.code()));

        assertThat(longer.limit(READ)).contains(Duration.ofSeconds(103));
        assertThat(longer.after(Call.ibonl(DEVICE, true)).limit(READ)).contains(Duration.ofSeconds(4));
    }

    @Test
    void serialPollHasATimeoutOfItsOwn() {
        HandleTimeouts slowPolls = opened.after(Call.ibconfig(DEVICE, Option.SPOLL_TIME, Timeout.T30S.code()));

        assertThat(slowPolls.limit(Call.ibrsp(DEVICE))).contains(Duration.ofSeconds(34));
        assertThat(slowPolls.limit(READ)).isEqualTo(opened.limit(READ));
    }

    @Test
    void callThatMayWaitForEverIsNeverTakenForHung() {
        assertThat(HandleTimeouts.openedWith(Timeout.NONE).limit(READ)).isEmpty();
        assertThat(opened.limit(Call.ibwait(DEVICE, StatusBit.RQS.mask()))).isEmpty();
        assertThat(opened.limit(Call.ibwait(DEVICE, 0))).isPresent();
    }
}
