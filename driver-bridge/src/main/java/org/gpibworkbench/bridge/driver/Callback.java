package org.gpibworkbench.bridge.driver;

/**
 * The code that {@code ibnotify} runs when an event occurs. {@link Driver} describes which thread runs it and which
 * calls it may make.
 */
@FunctionalInterface
public interface Callback {
    /**
     * Handles one event.
     *
     * @param handle the handle that {@code ibnotify} was called on
     * @param event what {@code ibwait} would have returned for the same mask
     * @return the mask to wait for next, or 0 to end the notification
     */
    int notified(int handle, Result event);
}
