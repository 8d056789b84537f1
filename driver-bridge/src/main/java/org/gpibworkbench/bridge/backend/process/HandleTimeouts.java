package org.gpibworkbench.bridge.backend.process;

import java.time.Duration;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/** One handle's timeouts as they are set in its library. They determine when a call counts as hung. */
record HandleTimeouts(Timeout opening, Timeout transfer, Timeout serialPoll) {
    /** NI's default, which is used for a board that has not reported its own timeout. */
    static final HandleTimeouts DEFAULT = openedWith(Timeout.T10S);

    private static final Duration GRACE = Duration.ofSeconds(3);

    static HandleTimeouts openedWith(Timeout timeout) {
        return new HandleTimeouts(timeout, timeout, Timeout.T1S);
    }

    /** Returns the timeouts that apply after this call has succeeded. */
    HandleTimeouts after(Call made) {
        Call call = made.longhand();
        return switch (call.function()) {
            case IBONL -> openedWith(opening);
            case IBCONFIG -> {
                Optional<Timeout> set = Timeout.ofCode(call.argument(1));
                yield new HandleTimeouts(
                        opening,
                        call.argument(0) == Option.TMO.number() ? set.orElse(transfer) : transfer,
                        call.argument(0) == Option.SPOLL_TIME.number() ? set.orElse(serialPoll) : serialPoll);
            }
            default -> this;
        };
    }

    /** Returns how long the call may take, or empty if it may wait indefinitely. */
    Optional<Duration> limit(Call call) {
        Optional<Duration> each = transfer.duration();
        Optional<Duration> withPoll = each.flatMap(rest -> serialPoll.duration().map(rest::plus));
        Optional<Duration> allowed = switch (call.function()) {
            case IBRSP -> withPoll;
            case IBWAIT -> waitsWithoutTimeout(call.argument(0)) ? Optional.empty() : withPoll;
            default -> each.map(time -> time.multipliedBy(1L + call.addresses().size()));
        };
        return allowed.map(GRACE::plus);
    }

    private static boolean waitsWithoutTimeout(int mask) {
        return mask != 0 && !new Status(mask).hasAnyOf(Status.of(StatusBit.TIMO, StatusBit.CMPL));
    }
}
