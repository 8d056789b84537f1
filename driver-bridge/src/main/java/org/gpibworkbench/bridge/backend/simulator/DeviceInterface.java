package org.gpibworkbench.bridge.backend.simulator;

import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/** The interface chip of one device. It decodes command bytes to track whether the device is a listener or a talker. */
final class DeviceInterface {
    private static final int PPE_LINE = 0x07;

    private final SimulatedDevice device;
    private Address address;

    /** The most recent primary command. A secondary command that follows is interpreted relative to it. */
    private int primaryCommand = BusCommand.UNL;

    private boolean listener;
    private boolean listensOnly;
    private boolean talker;
    private boolean serialPollMode;
    private boolean remoteEnabled;
    private boolean remote;
    private boolean lockedOut;
    /** The PPE byte that the controller configured, or PPD if parallel poll responses are disabled. */
    private int parallelPoll = BusCommand.PPD;
    /** The parallel poll response that the device configured locally, which no controller can change. */
    private OptionalInt localParallelPoll = OptionalInt.empty();

    DeviceInterface(Address address, SimulatedDevice device) {
        this.address = address;
        this.device = device;
    }

    SimulatedDevice device() {
        return device;
    }

    boolean isListener() {
        return listener || listensOnly;
    }

    boolean listensOnly() {
        return listensOnly;
    }

    boolean isTalker() {
        return talker || device.isTalkOnly();
    }

    boolean isRemote() {
        return remote;
    }

    boolean isLockedOut() {
        return lockedOut;
    }

    Address address() {
        return address;
    }

    void moveTo(Address newAddress) {
        address = newAddress;
    }

    /** Sets listen-only mode, in which the device receives all data whether or not it is addressed. */
    void listenOnly(boolean on) {
        listensOnly = on;
    }

    /**
     * Configures the parallel poll response locally. A PPE byte enables the response, any other byte disables it, and
     * an empty value lets the controller configure it.
     */
    void configureParallelPollLocally(OptionalInt response) {
        localParallelPoll = response;
    }

    void command(int value) {
        int command = value & 0x7F;
        if (command >= BusCommand.SECONDARY) {
            if (primaryCommand == BusCommand.PPC) {
                ifListener(() -> parallelPoll = command);
            } else if (address.secondary().isPresent()) {
                completeAddress(command == address.sad());
            }
            return;
        }
        primaryCommand = command;
        if (command == BusCommand.UNL) {
            listener = false;
        } else if (command >= BusCommand.TALK && command != BusCommand.TALK + address.primary()) {
            talker = false;
        } else if (command < BusCommand.LISTEN) {
            handleCommand(command);
        } else if (address.secondary().isEmpty()) {
            completeAddress(true);
        }
    }

    /** Notifies the device that ATN has been released, so that data transfer can begin. */
    void standBy() {
        if (talker && !serialPollMode) {
            device.beginTalking();
        }
    }

    DataChunk talk(int limit, Eos eos) {
        if (!serialPollMode) {
            return device.talk(limit, eos);
        }
        OptionalInt status = device.serialPoll();
        return status.isPresent() ? new DataChunk(Bytes.of(status.getAsInt()), false) : DataChunk.SILENCE;
    }

    /** Returns the data line that the device asserts in a parallel poll, as a bit mask. */
    int parallelPoll() {
        int response = localParallelPoll.orElse(parallelPoll);
        boolean enabled = response >= BusCommand.SECONDARY && response < BusCommand.PPD;
        boolean asserts = enabled && device.individualStatus() == ((response & BusCommand.PPE_SENSE) != 0);
        return asserts ? 1 << (response & PPE_LINE) : 0;
    }

    void interfaceClear() {
        primaryCommand = BusCommand.UNL;
        listener = false;
        talker = false;
        serialPollMode = false;
    }

    void remoteEnable(boolean asserted) {
        remoteEnabled = asserted;
        remote &= asserted;
        lockedOut &= asserted;
    }

    void pressLocalKey() {
        remote &= lockedOut;
    }

    private void completeAddress(boolean secondaryMatches) {
        if (primaryCommand == BusCommand.LISTEN + address.primary() && secondaryMatches) {
            listener = true;
            talker = false;
            remote = remoteEnabled;
        } else if (primaryCommand == BusCommand.TALK + address.primary()) {
            talker = secondaryMatches;
            listener &= !secondaryMatches;
        }
    }

    private void handleCommand(int command) {
        switch (command) {
            case BusCommand.SPE -> serialPollMode = true;
            case BusCommand.SPD -> serialPollMode = false;
            case BusCommand.PPU -> parallelPoll = BusCommand.PPD;
            case BusCommand.LLO -> lockedOut = remoteEnabled;
            case BusCommand.DCL -> device.clear();
            case BusCommand.GTL -> ifListener(() -> remote = false);
            case BusCommand.SDC -> ifListener(device::clear);
            case BusCommand.GET -> ifListener(device::trigger);
            default -> {
                // A device completes the handshake for a command that it does not support, and then ignores it.
            }
        }
    }

    private void ifListener(Runnable action) {
        if (listener) {
            action.run();
        }
    }
}
