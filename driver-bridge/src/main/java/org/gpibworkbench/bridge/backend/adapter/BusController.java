package org.gpibworkbench.bridge.backend.adapter;

import java.util.List;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.util.time.Deadline;

/** The board's role as controller: taking charge of the bus, and sending command bytes. */
final class BusController {
    private final Adapter adapter;
    private final AdapterBoardOptions options;
    /** Whether the board has passed control, which it does not take back automatically. */
    private boolean passedControl;

    private int announcedMetres;

    BusController(Adapter adapter, AdapterBoardOptions options) {
        this.adapter = adapter;
        this.options = options;
    }

    /**
     * Prepares the bus for a device-level call, by taking charge and asserting REN. A board-level caller has to do this
     * itself.
     */
    void prepare(Deadline deadline) throws AdapterException {
        if (!takeCharge(deadline)) {
            adapter.requestControl(deadline);
            requireCharge();
        }
        if (adapter.chip().isPresent()) {
            // A chip starts in charge, so the REN that goes with taking charge has not been asserted yet.
            if (!options.hasDrivenRen() && isSystemController(deadline)) {
                remoteEnable(true, deadline);
            }
            if (announcedMetres != options.given(Option.HS_CABLE_LENGTH)) {
                announceCable(deadline);
            }
        }
    }

    /** Pulses IFC if that is needed and allowed, and returns whether the board is in charge. */
    boolean takeCharge(Deadline deadline) throws AdapterException {
        if (!adapter.isInCharge() && !passedControl && isSystemController(deadline)) {
            interfaceClear(deadline);
            remoteEnable(true, deadline);
        }
        return adapter.isInCharge();
    }

    /** Sends what the options call for when a device is opened, which by default is nothing. */
    void onDeviceOpened(Deadline deadline) throws AdapterException {
        if (adapter.chip().isPresent() && options.given(Option.HS_CABLE_LENGTH) != 0) {
            announcedMetres = 0;
            prepare(deadline);
        }
        if (options.given(Option.SEND_LLO) != 0) {
            prepare(deadline);
            command(Bytes.of(BusCommand.LLO), deadline);
        }
    }

    void reset(Deadline deadline) throws AdapterException {
        options.restore(deadline);
        passedControl = false;
    }

    void interfaceClear(Deadline deadline) throws AdapterException {
        adapter.interfaceClear(deadline);
        passedControl = false;
    }

    void remoteEnable(boolean asserted, Deadline deadline) throws AdapterException {
        options.configure(Option.SRE, asserted ? 1 : 0, deadline);
    }

    /**
     * Sends command bytes, and returns how many were sent. It stops after Take Control, because the board is then no
     * longer in charge.
     */
    int command(Bytes commands, Deadline deadline) throws AdapterException {
        requireCommands();
        requireCharge();
        int length = IntStream.range(0, commands.length())
                        .filter(index -> (commands.at(index) & 0x7F) == BusCommand.TCT)
                        .findFirst()
                        .orElse(commands.length() - 1)
                + 1;
        adapter.command(commands.slice(0, length), deadline);
        passedControl = !adapter.isInCharge();
        return length;
    }

    /** Makes the board the talker and these the listeners, and then sends these command bytes. */
    void sendToListeners(List<Address> listeners, Bytes commands, Deadline deadline) throws AdapterException {
        requireCommands();
        command(AddressingCommands.route(options.address(deadline), listeners).concat(commands), deadline);
    }

    /** Makes a device the talker and the board the listener, and then sends these command bytes. */
    void listenTo(Address talker, Bytes commands, Deadline deadline) throws AdapterException {
        requireCommands();
        command(
                AddressingCommands.route(talker, List.of(options.address(deadline)))
                        .concat(commands),
                deadline);
    }

    /** Gives these devices a PPE or PPD byte. */
    void configurePoll(List<Address> devices, int response, Deadline deadline) throws AdapterException {
        sendToListeners(devices, Bytes.of(BusCommand.PPC, response), deadline);
    }

    void passControl(Address device, Deadline deadline) throws AdapterException {
        chip("pass control");
        listenTo(device, Bytes.of(BusCommand.TCT), deadline);
    }

    void takeAttention() throws AdapterException {
        ControllerChip chip = chip("drive ATN by itself");
        requireCharge();
        chip.takeAttention();
    }

    void standBy(boolean shadowHandshake) throws AdapterException {
        ControllerChip chip = chip("drive ATN by itself");
        requireCharge();
        if (shadowHandshake && !chip.status(0).has(StatusBit.ATN)) {
            throw new AdapterException(ErrorCode.EADR, "A shadow handshake has to begin while ATN is asserted.");
        }
        chip.standBy(shadowHandshake);
    }

    /** Returns the chip, or fails with ECAP. The action completes the sentence "This adapter cannot". */
    ControllerChip chip(String action) throws AdapterException {
        return adapter.chip().orElseThrow(() -> AdapterException.unable(action));
    }

    void requireCommands() throws AdapterException {
        if (!adapter.sendsCommands()) {
            throw AdapterException.unable("send command bytes");
        }
    }

    void requireCharge() throws AdapterException {
        if (!adapter.isInCharge()) {
            throw new AdapterException(ErrorCode.ECIC, "");
        }
    }

    private boolean isSystemController(Deadline deadline) throws AdapterException {
        return adapter.ask(Option.SC, deadline) != 0;
    }

    /**
     * Sends the HS488 cable length. CFE with no length after it turns HS488 off. An adapter without a chip sends the
     * length by itself.
     */
    private void announceCable(Deadline deadline) throws AdapterException {
        int metres = options.given(Option.HS_CABLE_LENGTH);
        command(
                metres == 0 ? Bytes.of(BusCommand.CFE) : Bytes.of(BusCommand.CFE, BusCommand.SECONDARY + metres),
                deadline);
        announcedMetres = metres;
    }
}
