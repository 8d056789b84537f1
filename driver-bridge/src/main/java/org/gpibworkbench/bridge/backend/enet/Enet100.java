package org.gpibworkbench.bridge.backend.enet;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Option;

/**
 * The parts of the protocol that are specific to the GPIB-ENET/100.
 *
 * @param firmware the firmware revision, such as {@code C.9}, or empty
 * @param seenAs the client address of the board handle, as the box sees it
 */
record Enet100(String firmware, Optional<EnetClientAddress> seenAs) implements EnetModel {
    private static final Pattern REVISION = Pattern.compile("REV ([\\w.]{1,16})");

    /**
     * The identity has two lines of text, then the box's MAC and IP addresses, and then the client's address and port.
     */
    private static final Pattern BEFORE_ORIGIN = Pattern.compile("(?s)[^\n]*\n[^\n]*\n.{10}(?=.{6})");

    static Enet100 of(Bytes identity) {
        Matcher revision = REVISION.matcher(identity.toLatin1());
        Matcher before = BEFORE_ORIGIN.matcher(identity.toLatin1());
        return new Enet100(
                revision.find() ? revision.group(1) : "",
                before.lookingAt()
                        ? Optional.of(EnetClientAddress.read(
                                ByteBuffer.wrap(identity.toArray()).position(before.end())))
                        : Optional.empty());
    }

    @Override
    public String description() {
        return "a GPIB-ENET/100" + (firmware.isEmpty() ? "" : " with firmware " + firmware);
    }

    @Override
    public void bindBoard(EnetHandle board) throws IOException, AdapterException {
        board.setUp(EnetRequest.SET_UP_05, EnetRequest.BOARD_SETTINGS, EnetRequest.SET_UP_10);
        board.bind(
                board.addSide(WAIT_PORT), EnetRequest.bindWaits(EnetHandle.Kind.BOARD, seenAs.orElse(board.origin())));
    }

    @Override
    public void completeBoard(EnetHandle board) throws IOException, AdapterException {
        board.setUp(EnetRequest.BOARD_ONLINE, EnetRequest.configure(Option.HS_CABLE_LENGTH, 0));
        board.requireSetUp();
        // The box does not echo the client address of a device handle, and binding one with a wrong address can hang
        // it.
        if (seenAs.isPresent() && !seenAs.get().equals(board.origin())) {
            throw new AddressTranslated(board.origin(), seenAs.get());
        }
    }

    @Override
    public void bindDevice(EnetHandle device, EnetRequest settings) throws IOException, AdapterException {
        device.setUp(settings, EnetRequest.SET_UP_05, EnetRequest.SET_UP_10, EnetRequest.SET_UP_15);
        device.bind(device.addSide(WAIT_PORT), EnetRequest.bindWaits(EnetHandle.Kind.DEVICE, device.origin()));
    }

    @Override
    public boolean readsBeginWithStatus() {
        return true;
    }

    @Override
    public int serialNumber(EnetChannel board) throws AdapterException {
        throw AdapterException.unable("report its serial number, except to discovery");
    }

    /** Thrown when network address translation (NAT) between this computer and the box rewrites addresses. */
    static final class AddressTranslated extends IOException {
        private static final long serialVersionUID = 1L;

        AddressTranslated(EnetClientAddress own, EnetClientAddress seenAs) {
            super("it sees " + own + " as " + seenAs);
        }
    }
}
