package org.gpibworkbench.bridge.backend.adapter;

import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.bridge.backend.calls.ArgumentChecks;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * The NI-488.2 multi-device routines that cause bus traffic. Unlike device-level calls, they do not take charge of the
 * bus automatically.
 */
final class MultiDeviceRoutines {
    private final Adapter adapter;
    private final BusController controller;
    private final DataTransfers transfers;
    private final DescriptorSettings board;

    MultiDeviceRoutines(Adapter adapter, BusController controller, DataTransfers transfers, DescriptorSettings board) {
        this.adapter = adapter;
        this.controller = controller;
        this.transfers = transfers;
        this.board = board;
    }

    Result run(Call call, Deadline deadline) throws AdapterException {
        List<Address> devices = ArgumentChecks.devices(call);
        return switch (call.function()) {
            case ALL_SPOLL -> pollEach(devices, deadline.cancellation());
            case FIND_RQS -> findRequester(devices, deadline.cancellation());
            case READ_STATUS_BYTE -> Result.success().withValue(poll(devices.get(0), deadline.cancellation()));
            case RCV_RESP_MSG -> receive(transfers.fromTalker(), call.argument(0), call.argument(1), deadline);
            case RECEIVE -> {
                controller.requireCharge();
                yield receive(transfers.from(devices.get(0)), call.argument(1), call.argument(2), deadline);
            }
            case SEND -> send(to(devices, deadline), call.data(), endMode(call, 1), deadline);
            case SEND_LIST -> send(to(devices, deadline), call.data(), endMode(call, 0), deadline);
            case SEND_DATA_BYTES -> send(transfers.toListeners(), call.data(), endMode(call, 0), deadline);
            default -> {
                runWithoutResult(call, devices, deadline);
                yield Result.success();
            }
        };
    }

    /** Runs a routine that has no result but its status. */
    private void runWithoutResult(Call call, List<Address> devices, Deadline deadline) throws AdapterException {
        switch (call.function()) {
            case DEV_CLEAR, DEV_CLEAR_LIST -> {
                if (devices.isEmpty()) {
                    controller.command(Bytes.of(BusCommand.DCL), deadline);
                } else {
                    sendAddressed(devices, BusCommand.SDC, adapter::clear, deadline);
                }
            }
            case ENABLE_LOCAL -> {
                if (devices.isEmpty()) {
                    controller.remoteEnable(false, deadline);
                } else {
                    sendAddressed(devices, BusCommand.GTL, adapter::local, deadline);
                }
            }
            case TRIGGER, TRIGGER_LIST -> trigger(devices, deadline);
            case ENABLE_REMOTE -> {
                if (devices.isEmpty() || adapter.sendsCommands()) {
                    enableRemote(devices, Bytes.EMPTY, deadline);
                } else {
                    for (Address device : devices) {
                        adapter.remote(device, deadline);
                    }
                }
            }
            case SEND_LLO, SET_RWLS -> enableRemote(devices, Bytes.of(BusCommand.LLO), deadline);
            case PASS_CONTROL -> controller.passControl(devices.get(0), deadline);
            case PPOLL_CONFIG ->
                controller.configurePoll(
                        devices,
                        BusCommand.SECONDARY + call.argument(2) * BusCommand.PPE_SENSE + call.argument(1) - 1,
                        deadline);
            case PPOLL_UNCONFIG -> {
                if (devices.isEmpty()) {
                    controller.command(Bytes.of(BusCommand.PPU), deadline);
                } else {
                    controller.configurePoll(devices, BusCommand.PPD, deadline);
                }
            }
            case RECEIVE_SETUP -> controller.listenTo(devices.get(0), Bytes.EMPTY, deadline);
            case SEND_SETUP -> controller.sendToListeners(devices, Bytes.EMPTY, deadline);
            case RESET_SYS -> reset(devices, deadline);
            default -> throw new IllegalArgumentException(call.function().symbol() + " is not among the routines");
        }
    }

    /**
     * Sends an addressed command. Several devices are addressed together if the adapter can send command bytes.
     * Otherwise, and for a single device, the adapter's own method is called for each.
     */
    private void sendAddressed(List<Address> devices, int command, DeviceCommand perDevice, Deadline deadline)
            throws AdapterException {
        controller.requireCharge();
        if (devices.size() > 1 && adapter.sendsCommands()) {
            controller.sendToListeners(devices, Bytes.of(command), deadline);
            return;
        }
        for (Address device : devices) {
            perDevice.send(device, deadline);
        }
    }

    private void trigger(List<Address> devices, Deadline deadline) throws AdapterException {
        if (devices.isEmpty()) {
            controller.command(Bytes.of(BusCommand.GET), deadline);
        } else if (devices.size() > 1 && !adapter.sendsCommands()) {
            throw AdapterException.unable("trigger several instruments at the same moment");
        } else {
            sendAddressed(devices, BusCommand.GET, adapter::trigger, deadline);
        }
    }

    private void enableRemote(List<Address> devices, Bytes commands, Deadline deadline) throws AdapterException {
        if (!devices.isEmpty() || !commands.isEmpty()) {
            controller.requireCommands();
        }
        controller.remoteEnable(true, deadline);
        if (!devices.isEmpty()) {
            controller.sendToListeners(devices, commands, deadline);
        } else if (!commands.isEmpty()) {
            controller.command(commands, deadline);
        }
    }

    private void reset(List<Address> devices, Deadline deadline) throws AdapterException {
        controller.requireCommands();
        controller.remoteEnable(true, deadline);
        controller.interfaceClear(deadline);
        controller.command(Bytes.of(BusCommand.DCL), deadline);
        if (!devices.isEmpty()) {
            to(devices, deadline).write(Bytes.latin1("*RST\n"), true, deadline);
        }
    }

    /** Returns a sink that writes to these devices. An adapter without a chip writes to one after another. */
    private DataTransfers.Sink to(List<Address> devices, Deadline deadline) throws AdapterException {
        controller.requireCharge();
        if (devices.size() > 1 && adapter.chip().isPresent()) {
            controller.sendToListeners(devices, Bytes.EMPTY, deadline);
            return transfers.toListeners();
        }
        return (data, eoi, writeDeadline) -> {
            for (Address device : devices) {
                adapter.write(device, data, eoi, writeDeadline);
            }
        };
    }

    private Result send(DataTransfers.Sink sink, Bytes data, EndMode end, Deadline deadline) throws AdapterException {
        Bytes message = end == EndMode.LF_WITH_EOI ? data.concat(Bytes.of('\n')) : data;
        sink.write(message, end != EndMode.NONE, deadline);
        return board.transferred(Result.success().withCount(message.length()));
    }

    private Result receive(DataTransfers.Source source, int limit, int termination, Deadline deadline) {
        Eos eos = termination == Call.STOP_END ? Eos.OFF : Eos.endingReadsAt(termination);
        return transfers.read(source, board, limit, eos, deadline);
    }

    private Result pollEach(List<Address> devices, Cancellation cancellation) {
        var statusBytes = new ArrayList<Integer>();
        try {
            for (Address device : devices) {
                statusBytes.add(poll(device, cancellation));
            }
            return Result.success().withCount(statusBytes.size()).withNumbers(statusBytes);
        } catch (AdapterException e) {
            return e.withCount(statusBytes.size()).result().withNumbers(statusBytes);
        }
    }

    private Result findRequester(List<Address> devices, Cancellation cancellation) throws AdapterException {
        for (int index = 0; index < devices.size(); index++) {
            try {
                int statusByte = poll(devices.get(index), cancellation);
                if ((statusByte & Status.REQUESTS_SERVICE) != 0) {
                    return Result.success().withCount(index).withValue(statusByte);
                }
            } catch (AdapterException e) {
                throw e.withCount(index);
            }
        }
        return Result.failure(ErrorCode.ETAB, "No device in the list is requesting service.")
                .withCount(devices.size());
    }

    /** Polls one device, which gets the whole of the board's timeout. */
    private int poll(Address device, Cancellation cancellation) throws AdapterException {
        controller.requireCharge();
        return adapter.serialPoll(device, board.deadline(Option.TMO, cancellation));
    }

    private static EndMode endMode(Call call, int index) {
        return EndMode.of(call.argument(index)).orElseThrow();
    }

    private interface DeviceCommand {
        void send(Address device, Deadline deadline) throws AdapterException;
    }
}
