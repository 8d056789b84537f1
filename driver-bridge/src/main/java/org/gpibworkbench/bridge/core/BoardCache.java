package org.gpibworkbench.bridge.core;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.core.ipc.CachedDescriptor;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.QueuedServiceRequests;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what one query has learnt, so that the next need not ask for it or open it again: the board's own address,
 * whether the board is in charge with REN asserted, and the instruments' descriptors. The {@link JobRunner} clears the
 * cache before any job that could change these things. It is used only within jobs.
 */
final class BoardCache {
    /** A bus has at most 14 instruments, unless they have secondary addresses. */
    private static final int MAX_DESCRIPTORS = 16;

    private final QueuedServiceRequests serviceRequests;
    private final Map<Address, CachedDevice> devices = new LinkedHashMap<>();

    /** The descriptors that could not be closed while another program had the library's lock. */
    private final List<Integer> unclosed = new ArrayList<>();

    /**
     * The board's primary address. It is null until it has been asked for, and empty if the driver does not report it.
     */
    @SuppressWarnings("NullableOptional")
    private @Nullable OptionalInt ownAddress;

    private boolean inCharge;

    BoardCache(QueuedServiceRequests serviceRequests) {
        this.serviceRequests = serviceRequests;
    }

    /** Forgets everything without closing anything, because the driver has restarted and has lost its descriptors. */
    void discard() {
        devices.clear();
        unclosed.clear();
        ownAddress = null;
        inCharge = false;
    }

    /** Closes the descriptors, and forgets what is known about the board. */
    void clear(Board board) {
        closeDevices(board);
        ownAddress = null;
        inCharge = false;
    }

    /** Returns the descriptors that are being kept open. */
    List<CachedDescriptor> descriptors() {
        return devices.entrySet().stream()
                .map(entry -> new CachedDescriptor(entry.getValue().handle(), entry.getKey()))
                .toList();
    }

    /** Forgets the {@link #descriptors}, because the window has closed them. */
    void forgetDescriptors() {
        devices.clear();
    }

    /** Keeps the board's own address, which the driver has just reported. */
    void noteAddress(int primary) {
        ownAddress = OptionalInt.of(primary);
    }

    /**
     * Runs an action on an instrument, with the board in charge and REN asserted.
     *
     * <p>The descriptor is kept only after a successful read. After a failure its settings are in doubt. After a write or
     * a trigger the instrument may be about to request service, and a driver autopolls every open device, which would
     * hide the request from a program that is waiting for SRQ.
     *
     * @param recheck whether a program that does not go through the workbench could have changed the board
     */
    Transfer onDevice(Board board, Address address, MessageSettings settings, boolean recheck, DeviceAction action)
            throws GpibException {
        requireInstrument(board, address);
        if (recheck || !inCharge) {
            board.takeChargeWithRen();
            inCharge = !board.cancellation().isCancelled();
        }
        DeviceSettings wanted = DeviceSettings.of(settings);
        Board.Device device = open(board, address, wanted);
        var opened = new CachedDevice(device.handle(), wanted);
        Transfer last = null;
        try {
            last = action.run(device);
            return last;
        } finally {
            if (last == null || last.problem().isPresent()) {
                // The failure may mean that another controller has changed the board.
                ownAddress = null;
                inCharge = false;
            }
            if (last == null || board.cancellation().isCancelled()) {
                // The action has had no chance to collect the descriptor's service requests.
                collectAndClose(board, address, opened);
            } else if (last.problem().isEmpty() && last.direction() == Transfer.Direction.READ) {
                devices.put(address, opened);
            } else {
                close(board, device.handle());
            }
        }
    }

    /** Sends Go To Local to an instrument, and closes its descriptor. */
    Result goToLocal(Board board, Address address) throws GpibException {
        // A long timeout would hold up the caller if the bus has hung.
        DeviceSettings settings = Optional.ofNullable(devices.get(address))
                .map(CachedDevice::settings)
                .filter(cached ->
                        cached.timeout() != Timeout.NONE && cached.timeout().code() <= Timeout.T10S.code())
                .orElse(new DeviceSettings(Timeout.T1S, true, Eos.OFF, false));
        Board.Device device = open(board, address, settings);
        Result sent = board.call(Call.ibloc(device.handle()));
        serviceRequests.collect(device, sent.status());
        close(board, device.handle());
        return sent;
    }

    private void requireInstrument(Board board, Address address) throws GpibException {
        // The address is read again before refusing, since another program may have changed the board's address.
        if (ownAddress == null || ownAddress.equals(OptionalInt.of(address.primary()))) {
            ownAddress = board.address();
            if (ownAddress.equals(OptionalInt.of(address.primary()))) {
                throw GpibException.badInput(Problems.ownAddress(new Resource(board.name(), address)));
            }
        }
    }

    /** Takes a descriptor with these settings out of the cache, or else opens one. */
    private Board.Device open(Board board, Address address, DeviceSettings settings) throws GpibException {
        CachedDevice cached = devices.remove(address);
        if (cached != null && cached.settings().equals(settings)) {
            return cached.on(board, address);
        } else if (cached != null) {
            collectAndClose(board, address, cached);
        } else if (devices.size() == MAX_DESCRIPTORS) {
            closeDevices(board);
        }
        Board.Device device = board.open(address, settings.timeout(), settings.eoi(), settings.eos());
        if (settings.readdress()) {
            board.call(Call.ibconfig(device.handle(), Option.READDR, 1));
        }
        return device;
    }

    private void closeDevices(Board board) {
        List<Integer> retries = List.copyOf(unclosed);
        unclosed.clear();
        retries.forEach(handle -> close(board, handle));
        devices.forEach((address, cached) -> collectAndClose(board, address, cached));
        devices.clear();
    }

    /** The driver may have autopolled the instrument since the last query, and closing would lose that request. */
    private void collectAndClose(Board board, Address address, CachedDevice cached) {
        Board.Device device = cached.on(board.uncancellable(), address);
        serviceRequests.collect(
                device, device.board().call(Call.ibwait(cached.handle(), 0)).status());
        close(board, cached.handle());
    }

    private void close(Board board, int handle) {
        if (board.uncancellable().call(Call.ibonl(handle, false)).failedWith(ErrorCode.ELCK)) {
            unclosed.add(handle);
        }
    }

    /** An action on an open device. It returns its last transfer, and must leave the device's settings as they were. */
    interface DeviceAction {
        Transfer run(Board.Device device) throws GpibException;
    }

    private record DeviceSettings(Timeout timeout, boolean eoi, Eos eos, boolean readdress) {
        static DeviceSettings of(MessageSettings settings) {
            return new DeviceSettings(settings.timeout(), settings.eoi(), settings.eos(), settings.readdress());
        }
    }

    private record CachedDevice(int handle, DeviceSettings settings) {
        Board.Device on(Board board, Address address) {
            return new Board.Device(board, handle, new Resource(board.name(), address));
        }
    }
}
