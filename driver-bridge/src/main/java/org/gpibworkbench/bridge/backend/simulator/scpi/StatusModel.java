package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.ArrayDeque;
import java.util.Deque;

/** The IEEE 488.2 status registers and the SCPI error queue, and the service request that is derived from them. */
final class StatusModel {
    // The event status register.
    static final int OPERATION_COMPLETE = 0x01;
    static final int QUERY_ERROR = 0x04;
    static final int DEVICE_ERROR = 0x08;
    static final int EXECUTION_ERROR = 0x10;
    static final int COMMAND_ERROR = 0x20;
    private static final int POWER_ON = 0x80;

    // The status byte.
    private static final int ERROR_AVAILABLE = 0x04;
    private static final int MESSAGE_AVAILABLE = 0x10;
    private static final int EVENT_SUMMARY = 0x20;
    private static final int SERVICE = 0x40;

    private static final int QUEUE_CAPACITY = 20;

    private final Deque<ScpiError> errors = new ArrayDeque<>();
    private int events = POWER_ON;
    private int eventEnable;
    private int serviceEnable;
    private boolean messageAvailable;
    private int reasonsForService;
    private boolean requestingService;

    /** Queues an error. A full queue keeps its oldest entries, and its last entry becomes a queue overflow error. */
    void report(ScpiError error) {
        if (errors.size() < QUEUE_CAPACITY) {
            errors.add(error);
        } else {
            errors.removeLast();
            errors.add(ScpiError.QUEUE_OVERFLOW);
        }
        signal(error.event() | errors.getLast().event());
    }

    ScpiError takeError() {
        ScpiError oldest = errors.isEmpty() ? ScpiError.NONE : errors.remove();
        update();
        return oldest;
    }

    void signal(int event) {
        events |= event;
        update();
    }

    int takeEvents() {
        int taken = events;
        events = 0;
        update();
        return taken;
    }

    /** Clears the event status register and the error queue. The enable registers keep their values. */
    void clear() {
        errors.clear();
        events = 0;
        update();
    }

    int eventEnable() {
        return eventEnable;
    }

    void enableEvents(int mask) {
        eventEnable = mask;
        update();
    }

    int serviceEnable() {
        return serviceEnable;
    }

    void enableService(int mask) {
        serviceEnable = mask & ~SERVICE;
        update();
    }

    void messageAvailable(boolean available) {
        messageAvailable = available;
        update();
    }

    /** Returns the status byte for {@code *STB?}, in which bit 6 (MSS) stays set while any enabled bit is set. */
    int statusByte() {
        return summary() | (reasonsForService != 0 ? SERVICE : 0);
    }

    /** Returns the status byte for a serial poll, in which bit 6 (RQS) is set once for each service request. */
    int serialPoll() {
        int polled = summary() | (requestingService ? SERVICE : 0);
        requestingService = false;
        return polled;
    }

    boolean requestsService() {
        return requestingService;
    }

    private int summary() {
        return (errors.isEmpty() ? 0 : ERROR_AVAILABLE)
                | (messageAvailable ? MESSAGE_AVAILABLE : 0)
                | ((events & eventEnable) != 0 ? EVENT_SUMMARY : 0);
    }

    private void update() {
        int reasons = summary() & serviceEnable;
        boolean newReason = (reasons & ~reasonsForService) != 0;
        requestingService = newReason || (requestingService && reasons != 0);
        reasonsForService = reasons;
    }
}
