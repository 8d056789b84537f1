package org.gpibworkbench.bridge.core;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;

/** The instruments of one bus that the workbench has put in remote, and has to return to local. */
final class RemoteInstruments {
    private final BoardCache cache;
    private final Set<Address> addresses = ConcurrentHashMap.newKeySet();
    private boolean lockedOut;

    RemoteInstruments(BoardCache cache) {
        this.cache = cache;
    }

    void add(Address address) {
        addresses.add(address);
    }

    void remove(Address address) {
        addresses.remove(address);
    }

    boolean contains(Address address) {
        return addresses.contains(address);
    }

    void noteLockout() {
        lockedOut = true;
    }

    /** Records that REN was released, which ends any lockout and returns every instrument to local. */
    void noteRenReleased() {
        lockedOut = false;
        addresses.clear();
    }

    boolean needsRestoring() {
        return lockedOut || !addresses.isEmpty();
    }

    /**
     * Sends Go To Local to these instruments, and returns whether that worked for all of them. A failure does not stop
     * the others, since it may only mean that one instrument is off. That one is tried again when the bus closes.
     */
    boolean returnToLocal(Board board, List<Address> instruments) throws GpibException {
        boolean allReturned = true;
        for (Address address : instruments) {
            Result sent = cache.goToLocal(board, address);
            if (!sent.failed() || sent.failedWith(ErrorCode.ECAP)) {
                addresses.remove(address);
            } else if (board.cancellation().isCancelled() || sent.failedWith(ErrorCode.EDVR)) {
                return false;
            } else {
                allReturned = false;
            }
        }
        return allReturned;
    }

    /** Returns every instrument to local, so that its PLOT key works. A lockout stays recorded. */
    void enableFrontPanels(Board board) throws GpibException {
        returnToLocal(board, List.copyOf(addresses));
    }

    /** Sends Local Lockout again if it was in effect, because releasing REN has ended it. */
    void renewLockout(Board board) {
        if (lockedOut) {
            board.call(Call.sendLlo(board.index()));
        }
    }

    /** Returns every instrument to local, as the last job on the bus, and returns whether that worked. */
    boolean restoreAll(Board board) throws GpibException {
        // Only releasing REN ends a lockout, and that puts every instrument in local too.
        return lockedOut
                ? !board.call(Call.ibsre(board.index(), false)).failed()
                : returnToLocal(board, List.copyOf(addresses));
    }
}
