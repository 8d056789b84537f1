package org.gpibworkbench.bridge.backend.simulator;

import java.util.OptionalInt;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;

/** One device's interface chip: it follows the command bytes, and so knows when the device listens and talks. */
final class DeviceInterface {
    private static final int PPE_LINE = 0x07;

    private final SimulatedDevice device;
    private Address address;

    /** The last command that was not a secondary address, which is the one that a secondary address qualifies. */
    private int primaryCommand = BusCommand.UNL;

    private boolean listener;
    private boolean listensOnly;
    private boolean talker;
    private boolean serialPollMode;
    private boolean remoteEnabled;
    private boolean remote;
    private boolean lockedOut;
    /** The PPE byte in force, or PPD. */
    private int parallelPoll = BusCommand.PPD;
    /** The response that the device has chosen for itself, which no controller can change. */
    private OptionalInt ownParallelPoll = OptionalInt.empty();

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

    /** Makes it hear all data, addressed or not. */
    void listenOnly(boolean on) {
        listensOnly = on;
    }

    /** Gives it a PPE byte, or any other for no response. Empty leaves the choice to the controller. */
    void answerPollsWith(OptionalInt response) {
        ownParallelPoll = response;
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
            obey(command);
        } else if (address.secondary().isEmpty()) {
            completeAddress(true);
        }
    }

    /** ATN has been released, so data may flow. */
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

    /** The data line that it asserts in a parallel poll, as a bit. */
    int parallelPoll() {
        int response = ownParallelPoll.orElse(parallelPoll);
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

    private void obey(int command) {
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
                // A device takes part in the handshake of a command that it lacks, and then ignores it.
            }
        }
    }

    private void ifListener(Runnable action) {
        if (listener) {
            action.run();
        }
    }
}
