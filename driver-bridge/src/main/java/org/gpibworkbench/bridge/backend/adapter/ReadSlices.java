package org.gpibworkbench.bridge.backend.adapter;

import java.time.Duration;
import java.util.List;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Divides the wait for a reply into calls, for a peer whose calls cannot be relied on to stop early.
 *
 * <p>Short calls make cancelling quick. However, each call addresses the instrument again, and some old meters then
 * start their reading again. So the calls grow longer while the instrument is silent: a timeout of up to 3 s is one
 * call, and a timeout of 10 s is three calls of 1, 3 and 6 s. Once the longest call has been tried, they are short again.
 */
public final class ReadSlices {
    private static final List<Duration> LENGTHS =
            List.of(Duration.ofSeconds(1), Duration.ofSeconds(3), Duration.ofSeconds(10), Duration.ofSeconds(30));
    private static final Duration MAX_UNDIVIDED = Duration.ofSeconds(3);

    private final Deadline deadline;
    private final Duration maxLength;
    private int silentCalls;

    /** Starts the schedule for one read. The maximum length of a call is at least 3 s. */
    public ReadSlices(Deadline deadline, Duration maxLength) {
        this.maxLength = maxLength;
        this.deadline = deadline;
    }

    /** Returns how long the next call may wait. It takes all the remaining time if little would be left after it. */
    public Duration next() {
        Duration length =
                silentCalls < LENGTHS.size() && LENGTHS.get(silentCalls).compareTo(maxLength) <= 0
                        ? LENGTHS.get(silentCalls)
                        : LENGTHS.get(0);
        Duration remaining = deadline.remaining();
        boolean isLast = remaining.compareTo(MAX_UNDIVIDED) <= 0 || remaining.compareTo(length.multipliedBy(2)) <= 0;
        return isLast && remaining.compareTo(maxLength) <= 0 ? remaining : length;
    }

    /**
     * Returns the next call's timeout for a peer that takes only the NI-488.2 timeout steps. It is the step that
     * covers {@link #next}, unless that would run more than {@code maxOverrun} longer; then it is the step below.
     */
    public Timeout nextStep(Duration maxOverrun) {
        Duration length = next();
        Timeout covering = Timeout.covering(length);
        boolean overruns = covering.duration().orElseThrow().compareTo(length.plus(maxOverrun)) > 0;
        return overruns ? Timeout.ofCode(covering.code() - 1).orElseThrow() : covering;
    }

    /** Notes that a call has timed out with no data, which makes the next one longer. */
    public void noteSilence() {
        silentCalls++;
    }
}
