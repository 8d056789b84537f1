package org.gpibworkbench.bridge.bench;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.config.Connection;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Deadline;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * One interface and the instruments on its cable. Its operations take turns, and other buses run beside them.
 *
 * <p>Addressing an instrument locks its front panel. Scanning and identifying give the panel back at once; after an
 * exchange that happens on {@link #release}, or when the workbench closes.
 */
public final class Bus {
    /** The longest that a hung driver or bus can hold up closing. */
    private static final long CLOSING_SECONDS = 4;

    private final InterfaceName name;
    private final Connection connection;
    private final Backend backend;
    private final JobQueue queue = new JobQueue();
    private final Set<Address> inRemote = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    Bus(InterfaceName name, Connection connection, Backend backend) {
        this.name = name;
        this.connection = connection;
        this.backend = backend;
    }

    Connection connection() {
        return connection;
    }

    /** Asks the driver about the board, with no bus traffic. Throws only if it is cancelled. */
    public Availability availability(Cancellation cancellation) throws GpibException {
        try {
            return job(cancellation, board -> new Availability(board.driverName(), board.address(), Optional.empty()));
        } catch (GpibException e) {
            Problems.throwIfCancelled(cancellation);
            return new Availability("", OptionalInt.empty(), Optional.of(e.problem()));
        }
    }

    /** Finds the listeners, sending no data. */
    public Scan scan(Scan.Observer observer, Cancellation cancellation) throws GpibException {
        return job(cancellation, board -> {
            board.takeCharge();
            Scan scan = new BusScanner(board, observer, inRemote::add).scan();
            returnToLocal(
                    board, scan.listeners().stream().filter(inRemote::contains).toList());
            return scan;
        });
    }

    /** Sends {@code *IDN?}, which is for the user to ask for: see {@link Identification#CAUTION}. */
    public Identification identify(Address address, Cancellation cancellation) throws GpibException {
        return job(cancellation, board -> {
            Transfer last = exchange(
                    board, address, Request.query(Identification.QUERY), Identification.SETTINGS, transfer -> {});
            if (last.ending() == Transfer.Ending.CANCELLED) {
                throw GpibException.failure(Problems.cancelled());
            }
            returnToLocal(board, List.of(address));
            return Identification.of(last);
        });
    }

    /**
     * Runs a request, telling the observer of each transfer as it ends.
     *
     * @return the last transfer, which holds the problem if the write or the read failed
     * @throws GpibException if nothing could be sent or read at all
     */
    public Transfer exchange(
            Address address,
            Request request,
            MessageSettings settings,
            Consumer<Transfer> observer,
            Cancellation cancellation)
            throws GpibException {
        return job(cancellation, board -> exchange(board, address, request, settings, observer));
    }

    /** Gives an instrument's front panel back, if an exchange took it. */
    public void release(Address address, Cancellation cancellation) throws GpibException {
        if (inRemote.contains(address)) {
            job(cancellation, board -> returnToLocal(board, List.of(address)));
        }
    }

    /** Cancels what is running, gives every front panel back and ends the driver. */
    void close() {
        closed = true;
        queue.cancelAll();
        var patience = new Cancellation();
        CompletableFuture.delayedExecutor(CLOSING_SECONDS, TimeUnit.SECONDS).execute(patience::cancel);
        try (backend;
                JobQueue.Turn unused = queue.await(patience)) {
            if (!inRemote.isEmpty()) {
                returnToLocal(backend.connect(new Deadline(Timeout.T3S, patience)), List.copyOf(inRemote));
            }
        } catch (GpibException e) {
            // The bus is out of reach, so each instrument's Local key is the only way left.
        }
    }

    private Transfer exchange(
            Board board, Address address, Request request, MessageSettings settings, Consumer<Transfer> observer)
            throws GpibException {
        if (request.message()
                .map(settings.termination()::end)
                .filter(Bytes::isEmpty)
                .isPresent()) {
            throw GpibException.badInput("There is nothing to send.", "Give a command, or choose a termination.");
        }
        if (board.address().equals(OptionalInt.of(address.primary()))) {
            throw GpibException.badInput(Problems.ownAddress(new Resource(name, address)));
        }
        board.takeCharge();
        try (Board.Device device = board.open(address, settings.timeout(), true, settings.eos())) {
            inRemote.add(address);
            return new Exchange(device, settings).run(request, observer);
        }
    }

    /** Tells whether every panel was given back. One that was not is tried again on closing. */
    private boolean returnToLocal(Board board, List<Address> addresses) throws GpibException {
        for (Address address : addresses) {
            try (Board.Device device = board.open(address, Timeout.T1S, true, Eos.OFF)) {
                if (board.call(Call.ibloc(device.handle())).failed()) {
                    return false;
                }
                inRemote.remove(address);
            }
        }
        return true;
    }

    private <T> T job(Cancellation cancellation, Job<T> job) throws GpibException {
        try (JobQueue.Turn unused = queue.await(cancellation)) {
            if (closed) {
                throw GpibException.failure(Problems.cancelled());
            }
            return job.run(backend.connect(new Deadline(Timeout.T10S, cancellation)));
        }
    }

    private interface Job<T> {
        T run(Board board) throws GpibException;
    }
}
