package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.IntSummaryStatistics;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.adapter.Adapter.Received;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.adapter.ReadAheadBuffer;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * Runs the adapter as a listening device instead of as the controller. The adapter is in device mode while listen-only
 * mode is on or it has given up system control, and then forwards everything that it receives.
 *
 * <p>A response from the adapter could not be distinguished from that data, so no query is sent to it in device mode.
 * The same is true of the EOI marker, because the next message may follow it at once. The marker is therefore turned
 * off, and no read ends at EOI.
 */
final class DeviceMode {
    /**
     * In listen-only mode, an AR488 takes a command only after a byte has come or {@code ++read_tmo_ms} has passed. It
     * then goes on listening, so a short time loses nothing.
     */
    private static final Duration LISTEN_ONLY_GAP = Duration.ofMillis(200);

    /** At an address, an AR488 stops listening once the talker has paused for {@code ++read_tmo_ms}. */
    private static final Duration ADDRESSED_GAP = Duration.ofSeconds(4);

    private final PrologixModel model;
    private final PrologixProtocol protocol;
    private final PrologixSettings settings;
    private final Consumer<Problem> warnings;
    private final ReadAheadBuffer buffer = new ReadAheadBuffer();
    private boolean systemController = true;
    private boolean listenOnly;
    private boolean hasListenOnly;
    private int address;

    /** The instrument that {@code ++addr} had selected, before device mode used it for the adapter's own address. */
    private Optional<Address> selectedInstrument = Optional.empty();

    private boolean hasChangedAddress;

    /** Whether nothing has been received since the adapter was given a line to send. */
    private boolean mayHoldLine;

    DeviceMode(PrologixModel model, PrologixProtocol protocol, PrologixSettings settings, Consumer<Problem> warnings) {
        this.model = model;
        this.protocol = protocol;
        this.settings = settings;
        this.warnings = warnings;
    }

    boolean isActive() {
        return listenOnly || !systemController;
    }

    boolean isSystemController() {
        return systemController;
    }

    boolean isListenOnly() {
        return listenOnly;
    }

    /** Returns the adapter's own primary address, which is always 0 for the system controller. */
    int address() {
        return address;
    }

    /** Fails with ECIC, and says how to make the adapter the controller again, if it is in device mode. */
    void requireController() throws AdapterException {
        if (isActive()) {
            throw new AdapterException(
                    ErrorCode.ECIC,
                    listenOnly
                            ? "The adapter is in listen-only mode. Turn IbcLON off to make it the controller again."
                            : "The adapter has given up system control. Use ibrsc 1 to make it the controller again.");
        }
    }

    void setSystemController(boolean on, Deadline deadline) throws AdapterException {
        if (!on) {
            if (!isActive()) {
                enter(ADDRESSED_GAP, deadline);
            }
            sendAddress();
        } else if (listenOnly) {
            setAddress(0);
        } else {
            leave(deadline);
        }
        systemController = on;
    }

    void setListenOnly(boolean on, Deadline deadline) throws AdapterException {
        if (on == listenOnly) {
            return;
        } else if (!isActive()) {
            enter(LISTEN_ONLY_GAP, deadline);
        }
        if (!hasListenOnly) {
            if (systemController) {
                becomeController(deadline);
            }
            throw AdapterException.unable("listen without being addressed, because its firmware is too old");
        } else if (!on && systemController) {
            leave(deadline);
        } else {
            send("++lon " + (on ? 1 : 0));
            listenOnly = on;
        }
    }

    void setAddress(int primary) throws AdapterException {
        if (primary == address) {
            return;
        } else if (systemController) {
            throw AdapterException.unable("change its own address while it is the system controller");
        }
        if (lacksAddress()) {
            // It has been listening at the address of the last instrument that it talked to.
            discardArrived();
        }
        address = primary;
        sendAddress();
    }

    Received listen(int limit, Eos eos, Deadline deadline) throws AdapterException {
        if (!isActive()) {
            throw AdapterException.unable("read without addressing a device while it is the controller");
        } else if (lacksAddress()) {
            throw AdapterException.unable("listen at address 0");
        }
        try {
            for (boolean first = true; !buffer.holdsResult(limit, eos); first = false) {
                if (!first && deadline.isOver()) {
                    throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
                }
                Bytes arrived = protocol.link().receive(deadline);
                mayHoldLine &= arrived.isEmpty();
                buffer.add(arrived);
            }
            return buffer.take(limit, eos).orElseThrow();
        } catch (AdapterException e) {
            Bytes arrived = buffer.takeUpTo(limit);
            throw new AdapterException(e.withCount(arrived.length()).result().withData(arrived));
        }
    }

    /**
     * Gives the adapter a message, which it sends when the controller addresses it to talk. It does not report whether
     * that happens, and it holds only one line.
     */
    void talk(Bytes data, boolean eoi) throws AdapterException {
        if (!isActive()) {
            throw AdapterException.unable("write without addressing a device while it is the controller");
        } else if (listenOnly) {
            throw AdapterException.unable("write in listen-only mode");
        } else if (lacksAddress()) {
            throw AdapterException.unable("talk at address 0");
        } else if (!eoi) {
            // Turning EOI off would also change how an AR488 reads.
            throw AdapterException.unable("write without EOI while it is a device");
        } else if (data.length() > model.family().maxLineLength()) {
            throw AdapterException.unable(
                    "write more than " + model.family().maxLineLength() + " bytes at once while it is a device");
        }
        protocol.link().send(PrologixCommands.data(data));
        mayHoldLine = true;
    }

    /** Makes the adapter the controller again, if it is not. That pulses IFC. */
    void leave(Deadline deadline) throws AdapterException {
        if (isActive()) {
            if (listenOnly) {
                send("++lon 0");
            }
            listenOnly = false;
            systemController = true;
            address = 0;
            becomeController(deadline);
        }
    }

    private void enter(Duration gap, Deadline deadline) throws AdapterException {
        if (model.isAr488()) {
            // Only the controller takes this setting, which the last operation may have left at anything up to 32 s.
            settings.send(PrologixSetting.READ_TMO_MS, (int) gap.toMillis());
        }
        settings.send(PrologixSetting.EOT_ENABLE, 0);
        // Otherwise an AR488 stops reading at each terminator.
        settings.send(PrologixSetting.EOI, 1);
        settings.forgetAddress();
        selectedInstrument = protocol.ask(deadline, "++addr").address();
        hasListenOnly = !protocol.ask(deadline, "++mode 0", "++lon 0").isRefusal();
        hasChangedAddress = false;
        mayHoldLine = false;
    }

    private void becomeController(Deadline deadline) throws AdapterException {
        send("++mode 1");
        if (hasChangedAddress && selectedInstrument.isPresent()) {
            send("++addr " + PrologixSettings.arguments(selectedInstrument.get()));
        }
        var unread = new IntSummaryStatistics();
        Consumer<Bytes> drop =
                bytes -> IntStream.range(0, bytes.length()).map(bytes::at).forEach(unread);
        drop.accept(buffer.takeUpTo(Integer.MAX_VALUE));
        awaitController(deadline, drop);
        settings.send(PrologixSetting.EOT_ENABLE, 1);
        long dropped = unread.getCount();
        // Some instruments follow a plot with FF bytes without end, which are no loss.
        if (unread.getMin() < 0xFF) {
            warnings.accept(new Problem(
                    "Listening ended with " + dropped + (dropped == 1 ? " byte" : " bytes") + " unread.",
                    "The adapter had received more than was read, and the rest was dropped.",
                    "To get all of it, keep reading until a read times out with no data."));
        }
    }

    private void awaitController(Deadline deadline, Consumer<Bytes> skipped) throws AdapterException {
        // An AR488 takes no command until it has stopped listening, however short the caller's timeout is.
        boolean isTooShort = model.isAr488() && deadline.remaining().compareTo(ADDRESSED_GAP) < 0;
        try {
            protocol.skipOutput(isTooShort ? Deadline.after(ADDRESSED_GAP) : deadline, skipped);
        } catch (AdapterException e) {
            if (model.isAr488() && mayHoldLine) {
                throw AdapterException.lost(
                        "An AR488 takes no commands while it holds an answer that the instrument has not fetched. Unplug"
                                + " it, and plug it in again.",
                        Bytes.EMPTY);
            }
            throw e;
        }
    }

    /** An AR488 refuses address 0, which it keeps for the controller. */
    private boolean lacksAddress() {
        return model.isAr488() && address == 0 && !listenOnly;
    }

    private void sendAddress() throws AdapterException {
        if (address != 0 || !model.isAr488()) {
            send("++addr " + address);
            hasChangedAddress = true;
        }
    }

    private void discardArrived() throws AdapterException {
        Bytes arrived;
        do {
            arrived = protocol.link().receive(Deadline.after(Duration.ZERO));
        } while (!arrived.isEmpty());
    }

    private void send(String command) throws AdapterException {
        protocol.link().send(PrologixCommands.commands(command));
    }
}
