package org.gpibworkbench.bridge.backend.calls;

import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;

/**
 * Implements {@code TestSys} with {@code SendList} and {@code Receive}, for a driver whose own {@code TestSys} is
 * missing or does not work.
 */
public final class SelfTest {
    private static final int MAX_REPLY_BYTES = 256;

    /** The result code for a device whose reply is not a number. */
    private static final int FAILED = 1;

    private SelfTest() {}

    /**
     * Runs a validated {@code TestSys} call. A device that does not reply fails its test, and the call then ends with
     * EABO.
     */
    public static Result testSys(Driver driver, Call call, Cancellation cancellation) {
        int board = call.handle();
        List<Address> devices = ArgumentChecks.devices(call);
        Result outcome =
                driver.call(Call.sendList(board, devices, Bytes.latin1("*TST?"), EndMode.LF_WITH_EOI), cancellation);
        if (outcome.failed()) {
            return outcome.failedWith(ErrorCode.EDVR) ? outcome : outcome.withCount(0);
        }
        var codes = new ArrayList<Integer>();
        for (Address device : devices) {
            Result reply = driver.call(Call.receive(board, device, MAX_REPLY_BYTES, Call.STOP_END), cancellation);
            if (reply.failed() && !reply.status().has(StatusBit.TIMO)) {
                return reply.withNumbers(codes);
            }
            codes.add(codeIn(reply.data()));
            outcome = outcome.failed() ? outcome : reply;
        }
        int failures = (int) codes.stream().filter(code -> code != 0).count();
        return outcome.with(StatusBit.END, false).withCount(failures).withNumbers(codes);
    }

    private static int codeIn(Bytes reply) {
        try {
            return Short.parseShort(reply.toLatin1().strip());
        } catch (NumberFormatException e) {
            return FAILED;
        }
    }
}
