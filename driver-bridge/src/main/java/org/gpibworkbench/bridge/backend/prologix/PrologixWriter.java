package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Sends data and addressed commands to instruments.
 *
 * <p>An AR488 abandons a transfer, without reporting it, when no listener accepts a byte within {@code ++read_tmo_ms}.
 * That setting is therefore given the caller's timeout, and a line that takes the whole of it has failed. A Prologix
 * has no such limit.
 */
final class PrologixWriter {
    /** With a shorter timeout, a slow link could be mistaken for an instrument that is not accepting data. */
    private static final Duration MIN_TIMEOUT = Duration.ofMillis(500);

    /** The time that a write gets when the listener test has just found its address empty. */
    private static final Duration EMPTY_ADDRESS_TIMEOUT = Duration.ofSeconds(1);

    /** An Arduino's clock can run a little fast. */
    private static final double CLOCK_TOLERANCE = 0.97;

    private static final Pattern STRIPPED_BYTES = Pattern.compile("[\\r\\n\\e]");

    private final PrologixModel model;
    private final PrologixProtocol protocol;
    private final PrologixSettings settings;
    private final ListenerFinder listenerFinder;

    /** The addresses that accepted the last write to them. */
    private final Set<Address> present = new HashSet<>();

    PrologixWriter(
            PrologixModel model, PrologixProtocol protocol, PrologixSettings settings, ListenerFinder listenerFinder) {
        this.model = model;
        this.protocol = protocol;
        this.settings = settings;
        this.listenerFinder = listenerFinder;
    }

    void write(Address device, Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        requireSendable(data, eoi);
        settings.address(device, deadline);
        boolean seemsEmpty = !present.remove(device) && seemsEmpty(device, deadline);
        Duration timeout = setTimeout(seemsEmpty ? EMPTY_ADDRESS_TIMEOUT : model.maxGap(), deadline);
        int sent = 0;
        try {
            unlistenIfNeeded(timeout, deadline);
            while (sent < data.length()) {
                int end = Math.min(data.length(), sent + model.family().maxLineLength());
                // Even the shortest timeout gets one line.
                if (sent == 0 ? deadline.isCancelled() : deadline.isOver()) {
                    throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
                }
                settings.send(PrologixSetting.EOI, (eoi && end == data.length()) || model.sendsEoiTooLate() ? 1 : 0);
                PrologixResponse answer = transmit(PrologixCommands.data(data.slice(sent, end)), timeout, deadline);
                if (!answer.isEmpty()) {
                    throw protocol.link().failOnInvalidResponse(answer.text());
                }
                sent = end;
            }
        } catch (AdapterException e) {
            boolean nobodyListens =
                    seemsEmpty && sent == 0 && e.result().status().has(StatusBit.TIMO);
            throw nobodyListens ? new AdapterException(ErrorCode.ENOL, "") : e.withCount(sent);
        }
        present.add(device);
    }

    /**
     * Runs a command that addresses an instrument and has no response. A refusal is reported as the adapter being
     * unable to do the action.
     */
    void command(Address device, String command, String action, Deadline deadline) throws AdapterException {
        settings.address(device, deadline);
        PrologixResponse answer =
                transmit(PrologixCommands.commands(command), setTimeout(model.maxGap(), deadline), deadline);
        if (!answer.isEmpty()) {
            throw protocol.unexpectedResponse(answer, action);
        }
    }

    /**
     * Runs a command that addresses an instrument to listen, and fails with ENOL if the listener test finds the address
     * empty. Every device on the bus accepts command bytes, so the command itself cannot show that. It is sent in any
     * case, because it may revive an instrument that has hung.
     */
    void commandListener(Address device, String command, String action, Deadline deadline) throws AdapterException {
        boolean seemsEmpty = seemsEmpty(device, deadline);
        command(device, command, action, deadline);
        if (seemsEmpty) {
            throw new AdapterException(ErrorCode.ENOL, "");
        }
    }

    /** Refuses a write that the firmware would damage, before any of it has been sent. */
    private void requireSendable(Bytes data, boolean eoi) throws AdapterException {
        if (model.stripsControlBytes() && !model.sendsEoiTooLate() && !data.isEmpty()) {
            int lineLength = model.family().maxLineLength();
            int withoutEoi = eoi ? (data.length() - 1) / lineLength * lineLength : data.length();
            if (STRIPPED_BYTES.matcher(data.slice(0, withoutEoi).toLatin1()).find()) {
                throw new AdapterException(
                        ErrorCode.ECAP,
                        "This AR488 firmware would leave CR, LF and ESC out of a message that is long or has no EOI."
                                + " Update it to 0.51.29 or later.");
            }
        }
    }

    /**
     * Tests for a listener, so that a wrong address does not cost the whole timeout. A secondary address is not tested,
     * because that would put every other instrument at its primary address in remote.
     */
    private boolean seemsEmpty(Address device, Deadline deadline) throws AdapterException {
        while (model.hasListenerTest() && device.secondary().isEmpty()) {
            try {
                return listenerFinder
                        .search(device.primary(), deadline)
                        .map(listeners -> !listeners.contains(device))
                        .orElse(false);
            } catch (AdapterException e) {
                if (!e.result().failedWith(ErrorCode.EBUS)
                        || deadline.remaining().isZero()) {
                    throw e;
                } else if (deadline.isCancelled()) {
                    throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
                }
                // A busy instrument can hold up command bytes too, so it gets the rest of the timeout.
            }
        }
        return false;
    }

    private void unlistenIfNeeded(Duration timeout, Deadline deadline) throws AdapterException {
        if (listenerFinder.mayHaveLeftListener()) {
            // Firmware that refuses the command always addresses its writes.
            transmit(PrologixCommands.commands("++unl"), timeout, deadline);
            listenerFinder.setMayHaveLeftListener(false);
        }
    }

    /** Tells an AR488 how long to wait for a listener, and returns that time. */
    private Duration setTimeout(Duration max, Deadline deadline) throws AdapterException {
        if (!model.isAr488()) {
            return Duration.ZERO;
        }
        return deadline.remaining().compareTo(MIN_TIMEOUT) < 0
                ? settings.setReadTimeout(MIN_TIMEOUT, Deadline.after(MIN_TIMEOUT))
                : settings.setReadTimeout(max, deadline);
    }

    private PrologixResponse transmit(Bytes line, Duration timeout, Deadline deadline) throws AdapterException {
        long start = System.nanoTime();
        try {
            PrologixResponse answer = protocol.transmit(line, model.maxStall(timeout), deadline);
            if (model.isAr488() && System.nanoTime() - start >= timeout.toNanos() * CLOCK_TOLERANCE) {
                throw deadline.isCancelled()
                        ? AdapterException.deadlineOver(deadline, Bytes.EMPTY)
                        : new AdapterException(Result.timedOut()
                                .withDetail("No instrument accepted it in time, so the adapter gave up. The instrument"
                                        + " may be busy, switched off or at another address."));
            }
            return answer;
        } catch (AdapterException e) {
            // The unaddressing may have timed out too.
            listenerFinder.setMayHaveLeftListener(model.isAr488());
            throw e;
        }
    }
}
