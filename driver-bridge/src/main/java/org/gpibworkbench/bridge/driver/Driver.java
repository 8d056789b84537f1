package org.gpibworkbench.bridge.driver;

import org.gpibworkbench.bridge.gpib.Cancellation;

/**
 * Runs NI-488.2 calls. Each call is a {@link Call} object passed to a single method, so a back end implements only that
 * method, and a wrapper that records calls or forwards them to another process wraps only that method.
 *
 * <p>Constants and behaviour follow NI-488.2 on every back end. A board's index is also its descriptor. The sections
 * below describe the driver that {@code Gpib.driver()} returns. That driver is built on the drivers of the individual
 * back ends, which run one call at a time and do not implement waiting, notification or locking.
 *
 * <h2>Threads</h2>
 *
 * Any thread may make a call. Calls on one bus run one at a time, in order of arrival, in the same queue as the
 * workbench's own operations. Calls on different buses run concurrently. A transfer holds the bus until it ends, but
 * another thread's call can run between a write and the read that follows it.
 *
 * <h2>Waiting</h2>
 *
 * {@code ibwait}, {@code WaitSRQ} and {@code iblck} do not hold the bus while they wait; they poll it at short
 * intervals. Cancelling one of them ends the wait and leaves every descriptor valid. A second {@code ibwait} on the
 * same handle gives EWIP, and {@code ibonl} on that handle ends the first with ERST.
 *
 * <h2>Asynchronous transfers</h2>
 *
 * {@code ibrda}, {@code ibwrta} and {@code ibcmda} return without CMPL, and the transfer runs on another thread. Its
 * error, count and data are reported by {@code ibstop}, or by the first {@code ibwait} or notification on that handle
 * that has CMPL set. Until then, every call on that board gives EOIP, except {@code ibwait}, {@code ibnotify},
 * {@code ibstop} and {@code ibonl}.
 *
 * <h2>Notification</h2>
 *
 * {@link Call#ibnotify} registers a {@link Callback} and returns at once. The driver runs the callback on a separate
 * thread for each handle, without holding any bus. The callback may make any call except {@code ibnotify}. A handle has
 * at most one callback: another {@code ibnotify} replaces it, and a mask of 0, {@code ibonl} or {@link #close} removes
 * it. An event with ERR set ends the notification, unless it reports the result of a transfer. Its error is EARM if the
 * callback threw an exception or returned an invalid mask, ERST after {@code ibonl}, and otherwise the error that
 * prevented the driver from polling the bus.
 */
public interface Driver extends AutoCloseable {
    /**
     * Runs one call and blocks until it ends.
     *
     * <p>Every failure, including an invalid argument, is reported in the result and never thrown. A cancelled call
     * fails with EABO and without TIMO. Descriptors may be invalid after EDVR, or after a transfer that was cancelled.
     */
    Result call(Call call, Cancellation cancellation);

    /** Releases every descriptor and lock. Cancel any call that is running first. */
    @Override
    void close();
}
