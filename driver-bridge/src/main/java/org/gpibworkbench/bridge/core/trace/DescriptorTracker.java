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

/** Knows where each of one driver's descriptors leads, from the calls that open, move and close them. */
final class DescriptorTracker {
    private final UnitNumbers units;
    private final IntFunction<Optional<InterfaceName>> boards;
    private final IntFunction<Optional<Resource>> found;
    private final Map<Integer, Device> devices = new ConcurrentHashMap<>();

    /** The board handles that {@code ibfind} has given. The driver has forgotten one by the time its closing is seen. */
    private final Map<Integer, InterfaceName> foundBoards = new ConcurrentHashMap<>();

    /**
     * Starts with none open.
     *
     * @param boards the interface that a board's index or descriptor stands for
     * @param found the device behind a descriptor that {@code ibfind} has just given
     */
    DescriptorTracker(
            UnitNumbers units, IntFunction<Optional<InterfaceName>> boards, IntFunction<Optional<Resource>> found) {
        this.units = units;
        this.boards = boards;
        this.found = found;
    }

    /** The interface whose number this is, as a program counts boards. */
    static Optional<InterfaceName> numbered(int index) {
        return index >= 0 && index <= InterfaceName.MAX ? Optional.of(new InterfaceName(index)) : Optional.empty();
    }

    static boolean closes(Call call) {
        return call.function() == Function.IBONL && call.argument(0) == 0;
    }

    /** Takes note of a call that has ended, and tells where it went. One that moved a device went to the new place. */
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
            // After any other failure the descriptor is gone all the same.
            if (!result.wasCancelled() && !result.failedWith(ErrorCode.ELCK)) {
                close(call.handle());
            }
            return device.place;
        }
        CallTarget place = result.failed() ? device.place : device.after(call.longhand());
        if (movesDevice(call) && !result.failed()) {
            place = place.on(found.apply(call.handle()).map(Resource::bus).or(place::bus));
        }
        if (!place.equals(device.place)) {
            devices.replace(call.handle(), new Device(place, device.openedAt));
        }
        return place;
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
            return CallTarget.NOWHERE.on(board);
        } else if (InterfaceName.isOne(call.name())) {
            return CallTarget.NOWHERE.on(named(call.name()));
        } else {
            Optional<Resource> resource = result.failed() ? Optional.empty() : found.apply(result.value());
            bus = resource.map(Resource::bus);
            address = resource.map(Resource::address);
        }
        if (result.failed()) {
            return new CallTarget(bus, address, OptionalInt.empty());
        }
        close(result.value());
        var place = new CallTarget(bus, address, OptionalInt.of(units.take()));
        devices.put(result.value(), new Device(place, address));
        return place;
    }

    /** Only the driver knows which interface a board name stands for. linux-gpib can also set IbcBNA. */
    private static boolean movesDevice(Call call) {
        return call.function() == Function.IBBNA
                || (call.function() == Function.IBCONFIG && call.argument(0) == Option.BNA.number());
    }

    private void close(int handle) {
        Device device = devices.remove(handle);
        if (device != null) {
            device.place.unit().ifPresent(units::release);
        }
    }

    /** The one device that a call on a board names. */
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

    private record Device(CallTarget place, Optional<Address> openedAt) {
        CallTarget after(Call call) {
            return switch (call.function()) {
                case IBONL -> place.at(openedAt);
                case IBBNA -> place.on(named(call.name()));
                case IBCONFIG -> place.at(place.address().flatMap(now -> set(now, call.argument(0), call.argument(1))));
                default -> place;
            };
        }

        private static Optional<Address> set(Address now, int option, int value) {
            return address(
                    option == Option.PAD.number() ? value : now.primary(),
                    option == Option.SAD.number() ? value : now.sad());
        }
    }
}
