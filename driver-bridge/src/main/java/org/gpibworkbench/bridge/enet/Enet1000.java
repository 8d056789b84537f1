package org.gpibworkbench.bridge.enet;

import java.io.IOException;
import java.nio.ByteOrder;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.portable.AdapterException;

/** The GPIB-ENET/1000. A handle has three side connections, and every connection gives the id of its client. */
final class Enet1000 implements Model {
    private static final int CONTROL_PORT = 3;
    private static final int UPKEEP_PORT = 5;

    private int clientId;

    /** Its identity holds no version that anyone has decoded; {@link DeviceInfo} has one. */
    @Override
    public String description() {
        return "a GPIB-ENET/1000";
    }

    @Override
    public void bindBoard(Handle board) throws IOException, AdapterException {
        Origin origin = echoedOrigin(board);
        clientId =
                board.commands().call(Request.NEW_CLIENT).extra(Integer.BYTES).getInt();
        board.setUp(introduction(), Request.SET_UP_05, Request.SET_UP_25, Request.BOARD_SETTINGS, Request.SET_UP_10);
        Channel control = addSides(board, Handle.Kind.BOARD, origin);
        board.setUp(control, Request.SET_UP_10);
        board.bind(control, Request.bindControl(Handle.Kind.BOARD, origin));
    }

    /** NI's driver leaves these steps out here, so they may be refused. They are sent in case IFC needs them too. */
    @Override
    public void completeBoard(Handle board) throws IOException, AdapterException {
        board.sendOnClosing(Request.BOARD_OFFLINE);
        board.requireSetUp();
        board.setUp(Request.BOARD_ONLINE, Request.configure(Option.HS_CABLE_LENGTH, 0));
    }

    @Override
    public void bindDevice(Handle device, Request settings) throws IOException, AdapterException {
        Origin origin = echoedOrigin(device);
        device.setUp(introduction(), settings, Request.SET_UP_05, Request.SET_UP_10, Request.SET_UP_15);
        Channel control = addSides(device, Handle.Kind.DEVICE, origin);
        device.bind(control, Request.bindControl(Handle.Kind.DEVICE, origin));
        device.setUp(control, Request.SET_UP_10);
    }

    @Override
    public boolean readsBeginWithStatus() {
        return false;
    }

    /** The one little-endian number in the protocol. */
    @Override
    public int serialNumber(Channel board) throws IOException, AdapterException {
        return board.call(Request.SERIAL_NUMBER)
                .orThrow()
                .extra(Integer.BYTES)
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
    }

    /** Returns the control connection, which boards and devices bind in different orders. */
    private Channel addSides(Handle handle, Handle.Kind kind, Origin origin) throws IOException, AdapterException {
        Channel waits = handle.addSide(WAIT_PORT);
        handle.bind(waits, Request.bindWaits(kind, origin));
        handle.setUp(waits, introduction());
        Channel control = handle.addSide(CONTROL_PORT);
        handle.setUp(control, Request.ECHO_ORIGIN, introduction());
        handle.setUp(handle.addSide(UPKEEP_PORT), introduction(), Request.bindUpkeep(origin));
        return control;
    }

    private Request introduction() {
        return Request.introduce(clientId);
    }

    private static Origin echoedOrigin(Handle handle) throws IOException {
        return Origin.read(handle.commands().call(Request.ECHO_ORIGIN).extra(Origin.LENGTH));
    }
}
