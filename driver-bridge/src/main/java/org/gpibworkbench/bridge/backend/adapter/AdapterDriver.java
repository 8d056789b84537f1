package org.gpibworkbench.bridge.backend.adapter;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.backend.calls.ArgumentChecks;
import org.gpibworkbench.bridge.backend.calls.BackendCalls;
import org.gpibworkbench.bridge.backend.calls.CallLog;
import org.gpibworkbench.bridge.backend.calls.ListenerSearch;
import org.gpibworkbench.bridge.backend.calls.SelfTest;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Status;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.util.time.Deadline;

/**
 * NI-488.2 for one board on top of an {@link Adapter}. An asynchronous transfer has ended, and has CMPL set, by the
 * time its call returns.
 */
public final class AdapterDriver implements Driver {
    /** Descriptors start above every board index, because an index is a handle too. */
    private static final int FIRST_DESCRIPTOR = InterfaceName.MAX + 1;

    private final int boardIndex;
    private final String logName;
    private final Adapter adapter;
    private final DescriptorSettings board = DescriptorSettings.ofBoard();
    private final Map<Integer, DescriptorSettings> devices = new TreeMap<>();
    private final AdapterBoardOptions options;
    private final BusController controller;
    private final DataTransfers transfers;
    private final MultiDeviceRoutines routines;
    private final Autopoller autopoller;
    private final ServiceRequestWaits waits;

    public AdapterDriver(int boardIndex, Adapter adapter) {
        this.boardIndex = boardIndex;
        this.logName = "GPIB" + boardIndex;
        this.adapter = adapter;
        options = new AdapterBoardOptions(adapter);
        controller = new BusController(adapter, options);
        transfers = new DataTransfers(adapter, controller);
        routines = new MultiDeviceRoutines(adapter, controller, transfers, board);
        autopoller = new Autopoller(adapter, devices.values());
        waits = new ServiceRequestWaits(adapter, controller, autopoller);
    }

    @Override
    public synchronized Result call(Call call, Cancellation cancellation) {
        CallLog.started(logName, call);
        Result result;
        try {
            result = cancellation.isCancelled()
                    ? Result.cancelled()
                    : run(call.longhand(), validate(call), cancellation);
        } catch (AdapterException e) {
            result = e.result();
        }
        CallLog.ended(logName, call, result);
        if (call.function().opens()) {
            return result.failed() ? result.withValue(-1) : result;
        } else if (call.handle() == boardIndex) {
            int awaited = call.function() == Function.IBWAIT && !result.failed() ? call.argument(0) : 0;
            return result.withStatus(result.status().plus(boardStatus(awaited)));
        }
        DescriptorSettings device = devices.get(call.handle());
        if (device == null) {
            return result;
        }
        autopoller.poll(cancellation);
        return result.withStatus(result.status().ofDevice()).with(StatusBit.RQS, autopoller.hasRequest(device));
    }

    @Override
    public synchronized void close() {
        devices.clear();
        adapter.close();
    }

    /** Validates a call's handle and arguments, and returns its descriptor. */
    private DescriptorSettings validate(Call call) throws AdapterException {
        int handle = call.handle();
        DescriptorSettings descriptor = handle == boardIndex ? board : devices.get(handle);
        if (descriptor == null) {
            boolean isBoardIndex = handle >= 0 && handle < FIRST_DESCRIPTOR;
            throw new AdapterException(isBoardIndex ? ErrorCode.ENEB : ErrorCode.EHDL, "");
        }
        Optional<Result> refusal = ArgumentChecks.refusal(call, descriptor != board);
        if (refusal.isPresent()) {
            throw new AdapterException(refusal.get());
        }
        return descriptor;
    }

    private Result run(Call call, DescriptorSettings descriptor, Cancellation cancellation) throws AdapterException {
        Function function = call.function();
        if (!function.opens() && function != Function.IBONL) {
            autopoller.poll(cancellation);
            autopoller.allow(descriptor != board);
        }
        Deadline deadline = descriptor.deadline(Option.TMO, cancellation);
        return switch (function) {
            case IBASK -> Result.success().withValue(ask(descriptor, option(call), deadline));
            case IBCONFIG -> configure(descriptor, option(call), call.argument(1), deadline);
            case IBDEV -> open(call, deadline);
            case IBONL -> online(call, descriptor, deadline);
            case IBSTOP -> Result.success();
            case IBWAIT -> waits.ibwait(descriptor, new Status(call.argument(0)), deadline);
            case IBBNA, IBFIND, IBLCK, IBNOTIFY, IBRDF, IBWRTF -> BackendCalls.lacks(call);
            default -> descriptor == board ? onBoard(call, deadline) : onDevice(call, descriptor, deadline);
        };
    }

    private Result onDevice(Call call, DescriptorSettings device, Deadline deadline) throws AdapterException {
        if (call.function() == Function.IBRSP && autopoller.hasRequest(device)) {
            return autopoller.takeRequest(device);
        }
        controller.prepare(deadline);
        Address address = device.address();
        return switch (call.function()) {
            case IBCLR -> done(() -> adapter.clear(address, deadline));
            case IBLOC -> done(() -> adapter.local(address, deadline));
            case IBPCT -> done(() -> controller.passControl(address, deadline));
            case IBPPC -> {
                int response = call.argument(0);
                controller.configurePoll(List.of(address), response == 0 ? BusCommand.PPD : response, deadline);
                yield Result.success().withPrevious(device.configure(Option.PPC, response));
            }
            case IBRD, IBRDA -> transfers.readDevice(device, call.argument(0), deadline);
            case IBRSP ->
                Result.success()
                        .withValue(adapter.serialPoll(
                                address, device.deadline(Option.SPOLL_TIME, deadline.cancellation())));
            case IBTRG -> done(() -> adapter.trigger(address, deadline));
            case IBWRT, IBWRTA -> transfers.writeDevice(device, call.data(), deadline);
            default -> onBoard(call, deadline);
        };
    }

    private Result onBoard(Call call, Deadline deadline) throws AdapterException {
        return switch (call.function()) {
            case IBCAC -> done(controller::takeAttention);
            case IBCMD, IBCMDA, SEND_CMDS -> Result.success().withCount(controller.command(call.data(), deadline));
            case IBGTS -> done(() -> controller.standBy(call.argument(0) != 0));
            case IBLINES -> Result.success().withValue(adapter.lines(deadline));
            case IBLN ->
                answer(adapter.anyListens(addressesToTest(call.argument(0), call.argument(1)), deadline))
                        .withDetail(adapter.findsListenersByPoll() ? ListenerSearch.BY_SERIAL_POLL : "");
            case IBLOC -> done(controller.chip("act as an instrument")::returnToLocal);
            case IBPPC -> configure(board, Option.PPC, call.argument(0), deadline);
            case IBRD, IBRDA -> transfers.read(transfers.fromTalker(), board, call.argument(0), board.eos(), deadline);
            case IBRPP, PPOLL -> Result.success().withValue(adapter.parallelPoll(deadline));
            case IBSIC, SEND_IFC -> done(() -> controller.interfaceClear(deadline));
            case IBWRT, IBWRTA -> transfers.write(transfers.toListeners(), board, call.data(), deadline);
            case FIND_LSTN -> ListenerSearch.findLstn(this, call, deadline.cancellation());
            case TEST_SRQ -> waits.testSrq(deadline);
            case WAIT_SRQ -> waits.waitSrq(deadline);
            case TEST_SYS -> SelfTest.testSys(this, call, deadline.cancellation());
            default -> routines.run(call, deadline);
        };
    }

    private Result open(Call call, Deadline deadline) throws AdapterException {
        controller.onDeviceOpened(deadline);
        int handle = FIRST_DESCRIPTOR;
        while (devices.containsKey(handle)) {
            handle++;
        }
        devices.put(handle, DescriptorSettings.openedBy(call));
        return Result.success().withValue(handle);
    }

    private Result online(Call call, DescriptorSettings descriptor, Deadline deadline) throws AdapterException {
        descriptor.restore();
        if (descriptor == board) {
            controller.reset(board.deadline(Option.TMO, deadline.cancellation()));
        } else {
            autopoller.forget(descriptor);
        }
        if (call.argument(0) == 0) {
            devices.remove(call.handle());
        }
        return Result.success();
    }

    private int ask(DescriptorSettings descriptor, Option option, Deadline deadline) throws AdapterException {
        if (descriptor == board && AdapterBoardOptions.holds(option)) {
            return options.ask(option, deadline);
        }
        return option == Option.BNA ? boardIndex : descriptor.ask(option);
    }

    private Result configure(DescriptorSettings descriptor, Option option, int value, Deadline deadline)
            throws AdapterException {
        if (descriptor == board && AdapterBoardOptions.holds(option)) {
            return Result.success().withPrevious(options.configure(option, value, deadline));
        } else if (option == Option.UNADDR && value != 0) {
            controller.requireCommands();
        } else if (option == Option.END_BIT_IS_NORMAL && value == 0) {
            controller.chip("distinguish EOI from the EOS byte");
        }
        return Result.success().withPrevious(descriptor.configure(option, value));
    }

    private Status boardStatus(int awaited) {
        return adapter.chip()
                .map(chip -> chip.status(awaited))
                .orElseGet(() -> Status.of().with(StatusBit.CIC, adapter.isInCharge()));
    }

    private static List<Address> addressesToTest(int pad, int sad) {
        return sad == Address.ALL_SAD
                ? IntStream.rangeClosed(0, Address.MAX)
                        .mapToObj(secondary -> Address.of(pad, secondary))
                        .toList()
                : List.of(Address.ofPadSad(pad, sad));
    }

    private static Option option(Call call) throws AdapterException {
        return Option.of(call.argument(0))
                .orElseThrow(() -> new AdapterException(ErrorCode.EARG, "There is no such option."));
    }

    private static Result answer(boolean yes) {
        return Result.success().withValue(yes ? 1 : 0);
    }

    private static Result done(Step step) throws AdapterException {
        step.run();
        return Result.success();
    }

    private interface Step {
        void run() throws AdapterException;
    }
}
