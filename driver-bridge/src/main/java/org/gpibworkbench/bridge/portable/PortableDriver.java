package org.gpibworkbench.bridge.portable;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.driver.support.Arguments;
import org.gpibworkbench.bridge.driver.support.ListenerSearch;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Deadline;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/** NI-488.2 for one board on top of an {@link Adapter}. */
public final class PortableDriver implements Driver {
    /** Descriptors start above every board index, because an index is a handle too. */
    private static final int FIRST_DESCRIPTOR = InterfaceName.MAX + 1;

    private final int boardIndex;
    private final Adapter adapter;
    private final Controller controller;
    private final Descriptor board;
    private final Map<Integer, Descriptor> devices = new TreeMap<>();

    public PortableDriver(int boardIndex, Adapter adapter) {
        this.boardIndex = boardIndex;
        this.adapter = adapter;
        this.controller = new Controller(adapter);
        // The board's real address is the adapter's to tell.
        this.board = new Descriptor(Address.of(0), Timeout.T10S, true, Eos.OFF);
    }

    @Override
    public synchronized Result call(Call call, Cancellation cancellation) {
        Result result;
        try {
            result = cancellation.isCancelled() ? Result.cancelled() : run(call, admit(call), cancellation);
        } catch (AdapterException e) {
            result = e.result();
        }
        if (call.function().opens()) {
            return result.failed() ? result.withValue(-1) : result;
        }
        Descriptor device = devices.get(call.handle());
        if (device == null) {
            return result.with(StatusBit.CIC, call.handle() == boardIndex && adapter.isInCharge());
        }
        if (usesDevice(call)) {
            controller.autopoll(devices.values(), cancellation);
        }
        return result.with(StatusBit.RQS, !device.statusBytes().isEmpty());
    }

    @Override
    public synchronized void close() {
        devices.clear();
        adapter.close();
    }

    /** The call's descriptor, once its handle and its arguments have been checked. */
    private Descriptor admit(Call call) throws AdapterException {
        int handle = call.handle();
        Descriptor descriptor = handle == boardIndex ? board : devices.get(handle);
        if (descriptor == null) {
            boolean isBoardIndex = handle >= 0 && handle < FIRST_DESCRIPTOR;
            throw new AdapterException(isBoardIndex ? ErrorCode.ENEB : ErrorCode.EHDL, "");
        }
        Optional<Result> refusal = Arguments.refusal(call, descriptor != board);
        if (refusal.isPresent()) {
            throw new AdapterException(refusal.get());
        }
        return descriptor;
    }

    private Result run(Call call, Descriptor descriptor, Cancellation cancellation) throws AdapterException {
        Descriptor.Settings settings = descriptor.settings();
        Address address = settings.address();
        var deadline = new Deadline(settings.timeout(), cancellation);
        if (usesDevice(call)) {
            if (descriptor == board) {
                throw AdapterException.unable("do this on the board itself");
            }
            controller.takeCharge(deadline);
        }
        return switch (call.function()) {
            case IBASK -> Result.success().withValue(ask(descriptor, option(call), deadline));
            case IBCLR -> done(() -> adapter.clear(address, deadline));
            case IBCMD ->
                done(() -> adapter.command(call.data(), deadline))
                        .withCount(call.data().length());
            case IBCONFIG -> done(() -> configure(descriptor, option(call), call.argument(1), deadline));
            case IBDEV -> open(call);
            case IBFIND -> Result.failure(ErrorCode.EDVR, "An adapter has no names of its own.");
            case IBLINES -> Result.success().withValue(adapter.lines(deadline));
            case IBLN -> listens(call.argument(0), call.argument(1), deadline);
            case IBLOC -> done(() -> adapter.local(address, deadline));
            case IBONL -> online(call, descriptor);
            case IBRD -> read(settings, call.argument(0), deadline);
            case IBRPP -> Result.success().withValue(adapter.parallelPoll(deadline));
            case IBRSP -> Result.success().withValue(serialPoll(descriptor, cancellation));
            case IBSIC -> done(() -> adapter.interfaceClear(deadline));
            case IBSRE -> done(() -> controller.configure(Option.SRE, call.argument(0), deadline));
            case IBTRG -> done(() -> adapter.trigger(address, deadline));
            case IBWAIT -> status(call.argument(0));
            case IBWRT -> write(settings, call.data(), deadline);
            case FIND_LSTN -> ListenerSearch.findLstn(this, call, cancellation);
            case SEND -> send(call, deadline);
            default -> throw AdapterException.unable("run " + call.function().symbol());
        };
    }

    private static boolean usesDevice(Call call) {
        return switch (call.function()) {
            case IBCLR, IBLOC, IBRD, IBRSP, IBTRG, IBWRT -> true;
            default -> false;
        };
    }

    private Result open(Call call) {
        Address address = Address.ofPadSad(call.argument(0), call.argument(1));
        Timeout timeout = Timeout.ofCode(call.argument(2)).orElseThrow();
        int handle = FIRST_DESCRIPTOR;
        while (devices.containsKey(handle)) {
            handle++;
        }
        devices.put(handle, new Descriptor(address, timeout, call.argument(3) != 0, new Eos(call.argument(4))));
        return Result.success().withValue(handle);
    }

    private Result online(Call call, Descriptor descriptor) {
        descriptor.restore();
        if (call.argument(0) == 0) {
            devices.remove(call.handle());
        }
        return Result.success();
    }

    private int ask(Descriptor descriptor, Option option, Deadline deadline) throws AdapterException {
        if (descriptor == board && Controller.holds(option)) {
            return controller.ask(option, deadline);
        } else if (descriptor != board && option == Option.BNA) {
            return boardIndex;
        }
        return descriptor.ask(option).orElseThrow(PortableDriver::unknownOption);
    }

    private void configure(Descriptor descriptor, Option option, int value, Deadline deadline) throws AdapterException {
        if (descriptor == board && Controller.holds(option)) {
            controller.configure(option, value, deadline);
        } else if (!descriptor.configure(option, value)) {
            throw unknownOption();
        }
    }

    /** An answer that autopolling has queued comes first, with no bus traffic. */
    private int serialPoll(Descriptor device, Cancellation cancellation) throws AdapterException {
        Integer queued = device.statusBytes().poll();
        Descriptor.Settings settings = device.settings();
        return queued != null
                ? queued
                : adapter.serialPoll(settings.address(), new Deadline(settings.pollTimeout(), cancellation));
    }

    private static Result status(int mask) throws AdapterException {
        if (mask != 0) {
            throw AdapterException.unable("wait for events");
        }
        return Result.success();
    }

    private Result listens(int pad, int sad, Deadline deadline) throws AdapterException {
        List<Address> addresses = sad == Address.ALL_SAD
                ? IntStream.rangeClosed(0, Address.MAX)
                        .mapToObj(secondary -> Address.of(pad, secondary))
                        .toList()
                : List.of(Address.ofPadSad(pad, sad));
        return Result.success().withValue(adapter.anyListens(addresses, deadline) ? 1 : 0);
    }

    private Result read(Descriptor.Settings settings, int limit, Deadline deadline) throws AdapterException {
        if (limit == 0) {
            return Result.success();
        }
        Adapter.Received received = adapter.read(settings.address(), limit, settings.eos(), deadline);
        return Result.success()
                .with(StatusBit.END, received.end())
                .withCount(received.data().length())
                .withData(received.data());
    }

    /** Writes in pieces that end where EOI belongs: at each EOS byte under XEOS, and at the end under EOT. */
    private Result write(Descriptor.Settings settings, Bytes data, Deadline deadline) {
        int sent = 0;
        try {
            for (Bytes piece : settings.eos().piecesOf(data)) {
                adapter.write(
                        settings.address(),
                        piece,
                        settings.eoi() || settings.eos().assertsEoiAfter(piece),
                        deadline);
                sent += piece.length();
            }
            return Result.success().withCount(sent);
        } catch (AdapterException e) {
            return e.result().withCount(sent + e.result().count());
        }
    }

    private Result send(Call call, Deadline deadline) throws AdapterException {
        Address address = Address.ofPadSad(call.argument(0) & 0xFF, call.argument(0) >> 8);
        EndMode end = EndMode.of(call.argument(1)).orElseThrow();
        Bytes data = end == EndMode.LF_WITH_EOI ? call.data().concat(Bytes.of('\n')) : call.data();
        adapter.write(address, data, end != EndMode.NONE, deadline);
        return Result.success().withCount(data.length());
    }

    private static Option option(Call call) throws AdapterException {
        return Option.of(call.argument(0)).orElseThrow(PortableDriver::unknownOption);
    }

    private static AdapterException unknownOption() {
        return new AdapterException(ErrorCode.EARG, "This kind of handle has no such option.");
    }

    private static Result done(Step step) throws AdapterException {
        step.run();
        return Result.success();
    }

    private interface Step {
        void run() throws AdapterException;
    }
}
