package org.gpibworkbench.bridge.driver;

import org.gpibworkbench.bridge.gpib.Cancellation;

/**
 * Runs NI-488.2 calls. A call is a value, so one method is all that a back end implements, and all that a wrapper has
 * to wrap in order to record calls or carry them to another process.
 *
 * <p>Numbers and behaviour are NI's whatever the back end. A board's index is also its descriptor. What follows is true
 * of the driver that a workbench gives out. The driver of a single back end, on which that one is built, runs one call
 * at a time and leaves waiting, notifying and locking to it.
 *
 * <h2>Threads</h2>
 *
 * Any thread may call. Calls on one bus take turns, in order of arrival, with each other and with the workbench's own
 * operations; different buses run side by side. A transfer keeps its turn until it ends, as it keeps the cable.
 * Nothing keeps another thread from coming between a write and its read.
 *
 * <h2>Waiting</h2>
 *
 * {@code ibwait}, {@code WaitSRQ} and {@code iblck} do not hold the bus: they take a short turn now and then to look at
 * it. They end on their cancellation, and leave every descriptor as it was. A second {@code ibwait} on one handle gives
 * EWIP, and {@code ibonl} on that handle ends the first with ERST.
 *
 * <h2>Asynchronous transfers</h2>
 *
 * {@code ibrda}, {@code ibwrta} and {@code ibcmda} return without CMPL, and the transfer takes its turn on another
 * thread. Its error, count and data come with the first {@code ibwait} or notification on that handle to have CMPL
 * set, or with {@code ibstop}. Until then this driver gives EOIP for any call on that board but those three and
 * {@code ibonl}.
 *
 * <h2>Notification</h2>
 *
 * {@link Call#ibnotify} carries its {@link Callback}, and returns at once. The callback runs on a thread of the
 * driver's, one for each handle, while no bus is held, and may make any call but {@code ibnotify}. A handle has one
 * callback: the next replaces it, and a mask of 0, {@code ibonl} or {@link #close} ends it. An event with ERR set is
 * the last, unless it is the outcome of a transfer: EARM if the callback threw or returned a bad mask, ERST after
 * {@code ibonl}, or whatever kept the driver from looking at the bus.
 */
public interface Driver extends AutoCloseable {
    /**
     * Runs one call and blocks until it ends.
     *
     * <p>Nothing is thrown for a failure, not even for bad arguments: it is in the result. A cancelled call fails with
     * EABO and without TIMO. Descriptors may be invalid after EDVR, or after a transfer that was cancelled.
     */
    Result call(Call call, Cancellation cancellation);

    /** Releases every descriptor and lock. Cancel any call that is running first. */
    @Override
    void close();
}
