package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Option;

/** Every handle that one session holds on its box. */
final class EnetHandleTable {
    /** How many a box can hold is not known, and other computers may need some. */
    private static final int MOST_DEVICES = 4;

    private final EnetHandle board;
    private final EnetModel model;
    /** The one that has gone unused for longest comes first. */
    private final Map<Address, EnetDeviceHandle> devices = new LinkedHashMap<>();

    private EnetHandleTable(EnetHandle board, EnetModel model) {
        this.board = board;
        this.model = model;
    }

    /** Opens the board handle, with no bus traffic. After a failure, that handle is still the caller's to close. */
    static EnetHandleTable open(EnetHandle board) throws IOException, AdapterException {
        EnetModel model =
                EnetModel.of(board.commands().call(EnetRequest.IDENTIFY).extra());
        model.bindBoard(board);
        board.markBound();
        model.completeBoard(board);
        // If this is refused, a hung bus merely holds the box for its default of 10 s.
        board.commands().call(EnetRequest.configure(Option.TMO, EnetTimeouts.BOARD_TIMEOUT.code()));
        return new EnetHandleTable(board, model);
    }

    EnetModel model() {
        return model;
    }

    EnetChannel board() {
        return board.commands();
    }

    /** The handle for this address, opened if need be, with its settings changed so. */
    EnetDeviceHandle device(Address address, UnaryOperator<EnetDeviceSettings> change)
            throws IOException, AdapterException {
        EnetDeviceHandle known = devices.remove(address);
        EnetDeviceHandle device = known != null ? known : dial(address, change.apply(EnetDeviceSettings.INITIAL));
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
        return board.isIdle() && devices.values().stream().allMatch(EnetDeviceHandle::isIdle);
    }

    void close() {
        devices.values().forEach(EnetDeviceHandle::close);
        board.close();
    }

    private EnetDeviceHandle dial(Address address, EnetDeviceSettings settings) throws IOException {
        makeRoom();
        return new EnetDeviceHandle(board.another(), address, settings);
    }

    private void makeRoom() {
        if (devices.size() == MOST_DEVICES) {
            Map.Entry<Address, EnetDeviceHandle> eldest =
                    devices.entrySet().iterator().next();
            eldest.getValue().close();
            devices.remove(eldest.getKey());
        }
    }
}
