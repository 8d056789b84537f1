package org.gpibworkbench.bridge.enet;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.portable.AdapterException;

/** Every handle that one session holds on its box. */
final class Handles {
    /** How many a box can hold is not known, and other computers may need some. */
    private static final int MOST_DEVICES = 4;

    private final Handle board;
    private final Model model;
    /** The one that has gone unused for longest comes first. */
    private final Map<Address, DeviceHandle> devices = new LinkedHashMap<>();

    private Handles(Handle board, Model model) {
        this.board = board;
        this.model = model;
    }

    /** Opens the board handle, with no bus traffic. After a failure, that handle is still the caller's to close. */
    static Handles open(Handle board) throws IOException, AdapterException {
        Model model = Model.of(board.commands().call(Request.IDENTIFY).extra());
        model.bindBoard(board);
        board.markBound();
        model.completeBoard(board);
        // If this is refused, a hung bus merely holds the box for its default of 10 s.
        board.commands().call(Request.configure(Option.TMO, Slices.BOARD_TIMEOUT.code()));
        return new Handles(board, model);
    }

    Model model() {
        return model;
    }

    Channel board() {
        return board.commands();
    }

    /** The handle for this address, opened if need be, with its settings changed so. */
    DeviceHandle device(Address address, UnaryOperator<DeviceSettings> change) throws IOException, AdapterException {
        DeviceHandle known = devices.remove(address);
        DeviceHandle device = known != null ? known : dial(address, change.apply(DeviceSettings.INITIAL));
        try {
            if (known != null) {
                device.change(change);
            } else {
                device.open(model);
            }
        } catch (IOException | AdapterException e) {
            device.close();
            throw e;
        }
        devices.put(address, device);
        return device;
    }

    boolean areIdle() {
        return board.isIdle() && devices.values().stream().allMatch(DeviceHandle::isIdle);
    }

    void close() {
        devices.values().forEach(DeviceHandle::close);
        board.close();
    }

    private DeviceHandle dial(Address address, DeviceSettings settings) throws IOException {
        makeRoom();
        return new DeviceHandle(board.another(), address, settings);
    }

    private void makeRoom() {
        if (devices.size() == MOST_DEVICES) {
            Map.Entry<Address, DeviceHandle> eldest =
                    devices.entrySet().iterator().next();
            eldest.getValue().close();
            devices.remove(eldest.getKey());
        }
    }
}
