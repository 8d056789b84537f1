package org.gpibworkbench.bridge.core.trace;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Parameter;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Resource;

/** Tracks which device each of a driver's descriptors refers to, from the calls that open, readdress and close them. */
final class DescriptorTracker {
    private final UnitNumbers units;
    private final IntFunction<Optional<InterfaceName>> boards;
    private final IntFunction<Optional<Resource>> found;
    private final Map<Integer, Device> devices = new ConcurrentHashMap<>();

    /**
     * The board handles that {@code ibfind} has returned. They are kept here because the driver has already forgotten a
     * handle when the call that closed it is traced.
     */
    private final Map<Integer, InterfaceName> foundBoards = new ConcurrentHashMap<>();

    /**
     * Creates a tracker with no open descriptors.
     *
     * @param boards maps a board index or board descriptor to its interface
     * @param found maps a descriptor that {@code ibfind} has just returned to its device
     */
    DescriptorTracker(
            UnitNumbers units, IntFunction<Optional<InterfaceName>> boards, IntFunction<Optional<Resource>> found) {
        this.units = units;
        this.boards = boards;
        this.found = found;
    }

    /** Returns the interface {@code GPIBn} for board index n, or empty if the index is out of range. */
    static Optional<InterfaceName> numbered(int index) {
        return index >= 0 && index <= InterfaceName.MAX ? Optional.of(new InterfaceName(index)) : Optional.empty();
    }

    static boolean closes(Call call) {
        return call.function() == Function.IBONL && call.argument(0) == 0;
    }

    /** Records a completed call and returns its target. A call that readdresses a device has the new address. */
    CallTarget follow(Call call, Result result) {
        if (call.function().opens()) {
            return open(call, result);
        }
        Device device = devices.get(call.handle());
        if (device == null) {
            Optional<InterfaceName> closed =
                    Optional.ofNullable(closes(call) ? foundBoards.remove(call.handle()) : null);
            return new CallTarget(boards.apply(call.handle()).or(() -> closed), addressIn(call), OptionalInt.empty());
        } else if (closes(call)) {
            // Any other failure still closes the descriptor.
            if (!result.wasCancelled() && !result.failedWith(ErrorCode.ELCK)) {
                close(call.handle());
            }
            return device.target;
        }
        CallTarget target = result.failed() ? device.target : device.after(call.longhand());
        if (movesDevice(call) && !result.failed()) {
            target = target.on(found.apply(call.handle()).map(Resource::bus).or(target::bus));
        }
        if (!target.equals(device.target)) {
            devices.replace(call.handle(), new Device(target, device.openedAt));
        }
        return target;
    }

    void closeAll() {
        List.copyOf(devices.keySet()).forEach(this::close);
    }

    private CallTarget open(Call call, Result result) {
        Optional<InterfaceName> bus;
        Optional<Address> address;
        if (call.function() == Function.IBDEV) {
            bus = boards.apply(call.handle());
            address = address(call.argument(0), call.argument(1));
        } else if (!result.failed() && boards.apply(result.value()).isPresent()) {
            Optional<InterfaceName> board = boards.apply(result.value());
            board.ifPresent(name -> foundBoards.put(result.value(), name));
            return CallTarget.UNKNOWN.on(board);
        } else if (InterfaceName.isOne(call.name())) {
            return CallTarget.UNKNOWN.on(named(call.name()));
        } else {
            Optional<Resource> resource = result.failed() ? Optional.empty() : found.apply(result.value());
            bus = resource.map(Resource::bus);
            address = resource.map(Resource::address);
        }
        if (result.failed()) {
            return new CallTarget(bus, address, OptionalInt.empty());
        }
        close(result.value());
        var target = new CallTarget(bus, address, OptionalInt.of(units.take()));
        devices.put(result.value(), new Device(target, address));
        return target;
    }

    /** Only the driver knows which interface a board name stands for. linux-gpib can also set IbcBNA. */
    private static boolean movesDevice(Call call) {
        return call.function() == Function.IBBNA
                || (call.function() == Function.IBCONFIG && call.argument(0) == Option.BNA.number());
    }

    private void close(int handle) {
        Device device = devices.remove(handle);
        if (device != null) {
            device.target.unit().ifPresent(units::release);
        }
    }

    /** Returns the device that a board-level call addresses, if it addresses exactly one. */
    private static Optional<Address> addressIn(Call call) {
        List<Parameter> parameters = call.function().parameters();
        if (call.function() == Function.IBLN) {
            return address(call.argument(0), call.argument(1) == Address.ALL_SAD ? Address.NO_SAD : call.argument(1));
        } else if (!parameters.isEmpty() && parameters.get(0).kind() == Parameter.Kind.ADDRESS) {
            return Address.unpack(call.argument(0));
        }
        return call.addresses().size() == 1 ? Address.unpack(call.addresses().get(0)) : Optional.empty();
    }

    private static Optional<Address> address(int pad, int sad) {
        return Address.isValid(pad, sad) ? Optional.of(Address.ofPadSad(pad, sad)) : Optional.empty();
    }

    static Optional<InterfaceName> named(String name) {
        try {
            return Optional.of(InterfaceName.parse(name));
        } catch (GpibException e) {
            return Optional.empty();
        }
    }

    private record Device(CallTarget target, Optional<Address> openedAt) {
        CallTarget after(Call call) {
            return switch (call.function()) {
                case IBONL -> target.at(openedAt);
                case IBBNA -> target.on(named(call.name()));
                case IBCONFIG ->
                    target.at(target.address().flatMap(now -> set(now, call.argument(0), call.argument(1))));
                default -> target;
            };
        }

        private static Optional<Address> set(Address now, int option, int value) {
            return address(
                    option == Option.PAD.number() ? value : now.primary(),
                    option == Option.SAD.number() ? value : now.sad());
        }
    }
}
