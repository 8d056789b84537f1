package org.gpibworkbench.bridge.backend;

import static org.assertj.core.api.Assertions.assertThat;

import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.junit.jupiter.api.Test;

/** A message claims no more than the result shows. */
class ProblemsTest {
    private static final Resource METER = new Resource(new InterfaceName(0), Address.of(22));

    @Test
    void aWriteThatBrokeOffMayHaveArrived() {
        assertThat(Problems.writeFailed(METER, Result.failure(ErrorCode.ENOL, ""))
                        .what())
                .contains("did not reach");
        assertThat(Problems.writeFailed(METER, Result.failure(ErrorCode.EDVR, ""))
                        .what())
                .contains("did not finish");
        assertThat(Problems.writeFailed(METER, Result.timedOut()).what()).contains("did not finish");
    }

    @Test
    void aDriversOwnAbortIsNotTheUsersCancel() {
        assertThat(Transfer.Ending.ofFailure(Result.failure(ErrorCode.EABO, "")))
                .isEqualTo(Transfer.Ending.FAILED);
        assertThat(Transfer.Ending.ofFailure(Result.cancelled().withCount(3))).isEqualTo(Transfer.Ending.CANCELLED);
    }

    @Test
    void commandBytesThatTimeOutAreNotASilentInstrument() {
        Result stalled = Result.failure(ErrorCode.EBUS, "").with(StatusBit.TIMO, true);

        assertThat(Problems.readFailed(METER, stalled, 0, Timeout.T1S).code()).contains(ErrorCode.EBUS);
    }

    @Test
    void anUnknownErrorKeepsItsNumber() {
        var unknown = new Result(Status.of(StatusBit.ERR), 99, 0, 0, Bytes.EMPTY, "");

        assertThat(Problems.of("It failed.", unknown).why()).contains("99");
    }
}
