package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.nio.ByteOrder;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Option;

/**
 * The parts of the protocol that are specific to the GPIB-ENET/1000. A handle has three side connections, and every
 * connection sends the id of its client.
 */
final class Enet1000 implements EnetModel {
    private static final int CONTROL_PORT = 3;
    private static final int MAINTENANCE_PORT = 5;

    private int clientId;

    /**
     * Names only the model, because no version is known in its identity. {@link Enet1000DeviceInfo} has the version.
     */
    @Override
    public String description() {
        return "a GPIB-ENET/1000";
    }

    @Override
    public void bindBoard(EnetHandle board) throws IOException, AdapterException {
        EnetClientAddress origin = echoedOrigin(board);
        clientId = board.commands()
                .call(EnetRequest.NEW_CLIENT)
                .extra(Integer.BYTES)
                .getInt();
        board.setUp(
                introduction(),
                EnetRequest.SET_UP_05,
                EnetRequest.SET_UP_25,
                EnetRequest.BOARD_SETTINGS,
                EnetRequest.SET_UP_10);
        EnetChannel control = addSides(board, EnetHandle.Kind.BOARD, origin);
        board.setUp(control, EnetRequest.SET_UP_10);
        board.bind(control, EnetRequest.bindControl(EnetHandle.Kind.BOARD, origin));
    }

    /**
     * Completes the handshake. NI's driver omits these steps on a /1000, so the box may refuse them. They are sent in
     * case IFC needs them, as it does on a /100.
     */
    @Override
    public void completeBoard(EnetHandle board) throws IOException, AdapterException {
        board.sendOnClosing(EnetRequest.BOARD_OFFLINE);
        board.requireSetUp();
        board.setUp(EnetRequest.BOARD_ONLINE, EnetRequest.configure(Option.HS_CABLE_LENGTH, 0));
    }

    @Override
    public void bindDevice(EnetHandle device, EnetRequest settings) throws IOException, AdapterException {
        EnetClientAddress origin = echoedOrigin(device);
        device.setUp(introduction(), settings, EnetRequest.SET_UP_05, EnetRequest.SET_UP_10, EnetRequest.SET_UP_15);
        EnetChannel control = addSides(device, EnetHandle.Kind.DEVICE, origin);
        device.bind(control, EnetRequest.bindControl(EnetHandle.Kind.DEVICE, origin));
        device.setUp(control, EnetRequest.SET_UP_10);
    }

    @Override
    public boolean readsBeginWithStatus() {
        return false;
    }

    /** Reads the serial number, which is the only little-endian number in the protocol. */
    @Override
    public int serialNumber(EnetChannel board) throws IOException, AdapterException {
        return board.call(EnetRequest.SERIAL_NUMBER)
                .orThrow()
                .extra(Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
    }

    /**
     * Opens the side connections, and returns the control connection, which boards and devices bind in different
     * orders.
     */
    private EnetChannel addSides(EnetHandle handle, EnetHandle.Kind kind, EnetClientAddress origin)
            throws IOException, AdapterException {
        EnetChannel waits = handle.addSide(WAIT_PORT);
        handle.bind(waits, EnetRequest.bindWaits(kind, origin));
        handle.setUp(waits, introduction());
        EnetChannel control = handle.addSide(CONTROL_PORT);
        handle.setUp(control, EnetRequest.ECHO_ORIGIN, introduction());
        handle.setUp(handle.addSide(MAINTENANCE_PORT), introduction(), EnetRequest.bindMaintenance(origin));
        return control;
    }

    private EnetRequest introduction() {
        return EnetRequest.introduce(clientId);
    }

    private static EnetClientAddress echoedOrigin(EnetHandle handle) throws IOException {
        return EnetClientAddress.read(
                handle.commands().call(EnetRequest.ECHO_ORIGIN).extra(EnetClientAddress.LENGTH));
    }
}
