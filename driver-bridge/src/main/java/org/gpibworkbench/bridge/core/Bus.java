package org.gpibworkbench.bridge.core;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Board.Job;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.JobOptions;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.bus.BusAction;
import org.gpibworkbench.bridge.core.bus.BusScanner;
import org.gpibworkbench.bridge.core.bus.ScanResult;
import org.gpibworkbench.bridge.core.lock.JobQueue;
import org.gpibworkbench.bridge.core.message.DeviceCommand;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.core.message.IdentityQuery;
import org.gpibworkbench.bridge.core.message.MessageExchange;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.PendingReplies;
import org.gpibworkbench.bridge.core.message.QueuedServiceRequests;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.core.ni488.AutopollOverride;
import org.gpibworkbench.bridge.core.ni488.Ni488Driver;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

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
    private final Backend backend;
    private final Tracer tracer;
    private final JobQueue queue = new JobQueue();
    private final BoardSetup setup = new BoardSetup();
    private final AutopollOverride autopollOverride = new AutopollOverride();
    private final Set<Address> inRemote = ConcurrentHashMap.newKeySet();
    private final PendingReplies ownReplies = PendingReplies.inMemory();
    private final PendingReplies sharedReplies;
    private final Warnings warnings;
    private final QueuedServiceRequests caught = new QueuedServiceRequests();
    private volatile InterfaceConfig config;
    private volatile boolean closed;
    private Optional<Problem> reportedRefusal = Optional.empty();
    private boolean renChecked;
    private boolean lockedOut;

    Bus(InterfaceConfig config, Backend backend, Tracer tracer, PendingReplies sharedReplies, Warnings warnings) {
        this.name = config.name();
        this.config = config;
        this.backend = backend;
        this.tracer = tracer;
        this.sharedReplies = sharedReplies;
        this.warnings = warnings;
    }

    /** Takes newer settings for the operations to come, unless they need another connection. */
    boolean adopt(InterfaceConfig latest) {
        boolean same = latest.connection().equals(config.connection());
        config = same ? latest : config;
        return same;
    }

    /** Opens the interface and asks about the board, with no bus traffic. Throws only if it is cancelled. */
    public InterfaceAvailability availability(Cancellation cancellation) throws GpibException {
        try {
            return job(
                    cancellation,
                    board -> new InterfaceAvailability(board.driverName(), board.address(), Optional.empty()));
        } catch (GpibException e) {
            Problems.throwIfCancelled(cancellation);
            return new InterfaceAvailability("", OptionalInt.empty(), Optional.of(e.problem()));
        }
    }

    /** Whether the adapter's connection is open. Asking does not open it. */
    public boolean isConnected(Cancellation cancellation) throws GpibException {
        return withOwnToken(cancellation, own -> {
            try (JobQueue.Turn unused = queue.await(name, applicant(config.get(Fields.TIMEOUT)), own)) {
                return !backend.isLost();
            }
        });
    }

    /** Opens the interface, and reads back the settings that its driver then has. */
    public LiveSettings liveSettings(Cancellation cancellation) throws GpibException {
        return job(cancellation, board -> setup.read(board, config, backend.lacking()));
    }

    /** The saved settings that the driver would not take when it was last given them. */
    public Optional<Problem> refusal() {
        return setup.refusal(name);
    }

    /** Finds the listeners, sending no data. */
    public ScanResult scan(ScanResult.Observer observer, Cancellation cancellation) throws GpibException {
        return job(cancellation, board -> {
            takeCharge(board);
            ScanResult scan = new BusScanner(board, observer, inRemote::add).scan();
            returnToLocal(
                    board, scan.listeners().stream().filter(inRemote::contains).toList());
            return scan;
        });
    }

    /** Sends the instrument's identity query, which is for the user to ask for: see {@link Identification#CAUTION}. */
    public Identification identify(InstrumentConfig instrument, Cancellation cancellation) throws GpibException {
        Optional<Bytes> query = instrument.identityQuery();
        if (query.isEmpty()) {
            return Identification.NOT_ASKED;
        }
        Address address = instrument.resource().address();
        var identityQuery = new IdentityQuery(query.get(), instrument, config);
        return job(cancellation, board -> {
            Identification identification = identityQuery.run(
                    (request, settings) -> exchange(board, address, request, settings, transfer -> {}));
            returnToLocal(board, List.of(address));
            return identification;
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
            MessageRequest request,
            MessageSettings settings,
            Consumer<Transfer> observer,
            Cancellation cancellation)
            throws GpibException {
        return job(settings.timeout(), cancellation, board -> exchange(board, address, request, settings, observer));
    }

    /** Clears, triggers or polls an instrument, or puts it in local or remote. A failure is in the transfer. */
    public Transfer control(Address address, DeviceCommand control, Timeout timeout, Cancellation cancellation)
            throws GpibException {
        return job(timeout, cancellation, board -> {
            try (Board.Device device =
                    open(board, address, MessageSettings.of(Settings.NONE.with(Fields.TIMEOUT, timeout)))) {
                Transfer done = control.run(device, caught);
                if (control == DeviceCommand.LOCAL && done.problem().isEmpty()) {
                    inRemote.remove(address);
                } else if (control == DeviceCommand.CLEAR && done.problem().isEmpty()) {
                    pendingReplies().clear(address);
                }
                return done;
            }
        });
    }

    /** Notes that a call has addressed an instrument, so that its front panel is given back like any other. */
    public void noteRemote(Address address) {
        inRemote.add(address);
    }

    /** Leaves an instrument as it is when the bus closes, unless it is addressed again before then. */
    public void skipReturnToLocal(Address address) {
        inRemote.remove(address);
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
                sharedReplies;
                JobQueue.Turn unused = queue.await(name, applicant(Timeout.T10S), patience)) {
            JobOptions last = ownOrder(Timeout.T3S, patience);
            if (lockedOut && !backend.isLost()) {
                // Only releasing REN ends a lockout, and that puts every instrument in local too.
                backend.run(last, traced(board -> board.call(Call.ibsre(board.index(), false))));
            } else if (!inRemote.isEmpty() && !backend.isLost()) {
                backend.run(last, traced(board -> returnToLocal(board, List.copyOf(inRemote))));
            }
        } catch (GpibException e) {
            // The bus is out of reach, so each instrument's Local key is the only way left.
        }
    }

    /** For use within a job. A simulator that only this process can reach starts afresh with it. */
    public PendingReplies pendingReplies() {
        return config.isSimulated() && !backend.isShared() ? ownReplies : sharedReplies;
    }

    /** For use within a job. */
    public QueuedServiceRequests caught() {
        return caught;
    }

    /** Notes, within a job, what an action on the whole bus has left to be undone or done again. */
    public void noteDone(BusAction action, List<Address> instruments) {
        switch (action) {
            case TRIGGER -> inRemote.addAll(instruments);
            case CLEAR_ALL -> pendingReplies().clearAll();
            case LOCKOUT -> lockedOut = true;
            case RELEASE_REN -> {
                lockedOut = false;
                renChecked = false;
                inRemote.clear();
            }
            default -> {}
        }
    }

    public <T> T job(Cancellation cancellation, Job<T> job) throws GpibException {
        return job(config.get(Fields.TIMEOUT), cancellation, job);
    }

    /** For part of a {@link Ni488Driver}'s call, which is traced as a whole. {@link JobOptions} tells of the process. */
    public <T> T untracedJob(long process, Cancellation cancellation, Job<T> job) throws GpibException {
        return untracedJob(process, config.get(Fields.TIMEOUT), Optional.empty(), cancellation, job)
                .orElseThrow();
    }

    /** As that, unless the bus is still taken when time runs out. */
    public <T> Optional<T> untracedJobIfFree(long process, Deadline deadline, Job<T> job) throws GpibException {
        return untracedJob(process, config.get(Fields.TIMEOUT), Optional.of(deadline), deadline.cancellation(), job);
    }

    /** Either of those, on another process's terms. */
    public <T> Optional<T> untracedJob(
            long process, Timeout timeout, Optional<Deadline> turn, Cancellation cancellation, Job<T> job)
            throws GpibException {
        return queued(new JobOptions(process, timeout, turn, cancellation), board -> job.run(setUp(board)));
    }

    /** For use within a job. */
    public Set<Option> lacking() {
        return backend.lacking();
    }

    /** Why the driver would not take a saved setting, by the setting's key. */
    public Map<String, String> refused() {
        return setup.refusedByKey();
    }

    public boolean isClosed() {
        return closed;
    }

    /** For a job that has reset the board: the next one gives it its saved settings again. */
    public void boardWasReset() {
        setup.forget();
        autopollOverride.forget();
    }

    public AutopollOverride autopollOverride() {
        return autopollOverride;
    }

    private <T> T job(Timeout timeout, Cancellation cancellation, Job<T> job) throws GpibException {
        return withOwnToken(
                cancellation, own -> queued(ownOrder(timeout, own), traced(job)).orElseThrow());
    }

    /** Closing the bus cancels the tokens of its jobs, and the caller may be using its own for other work. */
    private static <T> T withOwnToken(Cancellation callers, Cancellable<T> work) throws GpibException {
        var own = new Cancellation();
        try (Cancellation.Registration unused = callers.onCancel(own::cancel)) {
            return work.run(own);
        }
    }

    private JobQueue.Applicant applicant(Timeout timeout) {
        return new JobQueue.Applicant(tracer.caller(), timeout);
    }

    private <T> Optional<T> queued(JobOptions order, Job<T> job) throws GpibException {
        Optional<JobQueue.Turn> turn = order.turn().isPresent()
                ? queue.await(applicant(order.timeout()), order.turn().get())
                : Optional.of(queue.await(name, applicant(order.timeout()), order.cancellation()));
        if (turn.isEmpty()) {
            return Optional.empty();
        }
        try (JobQueue.Turn unused = turn.get()) {
            if (closed) {
                throw GpibException.failure(Problems.cancelled());
            }
            backend.follow(config);
            return backend.run(order, job);
        }
    }

    private JobOptions ownOrder(Timeout timeout, Cancellation cancellation) {
        return new JobOptions(Caller.current().process(), timeout, Optional.empty(), cancellation);
    }

    private <T> Job<T> traced(Job<T> job) {
        return board -> job.run(setUp(board.through(tracer.watchBoard(board.driver(), board.index(), name))));
    }

    private Board setUp(Board board) throws GpibException {
        Optional<Map<String, String>> elsewhere = backend.refusedElsewhere();
        renChecked &= !(elsewhere.isPresent()
                ? setup.takeAsSetUp(board, config, elsewhere.get())
                : setup.apply(board, config));
        reportNewRefusal();
        return board;
    }

    /** A setting that the driver refuses is only a warning, because the work can go on with the other settings. */
    private void reportNewRefusal() {
        Optional<Problem> refusal = refusal();
        if (!refusal.equals(reportedRefusal)) {
            reportedRefusal = refusal;
            refusal.ifPresent(warnings::report);
        }
    }

    /** Another program may release a native board's REN at any time. Over a network, looking costs too much to repeat. */
    private void takeCharge(Board board) throws GpibException {
        board.takeCharge();
        if (!renChecked) {
            board.assertRen();
            renChecked = !InterfaceProvider.of(config).rechecksRen();
        }
    }

    private Transfer exchange(
            Board board, Address address, MessageRequest request, MessageSettings settings, Consumer<Transfer> observer)
            throws GpibException {
        if (request.message()
                .map(settings.termination()::end)
                .filter(Bytes::isEmpty)
                .isPresent()) {
            throw GpibException.badInput("There is nothing to send.", "Give a command, or choose a termination.");
        }
        try (Board.Device device = open(board, address, settings)) {
            Transfer last = new MessageExchange(device, settings, pendingReplies())
                    .run(request, observer, request.warnings().orElse(warnings::report));
            caught.collect(device, last.status());
            return last;
        }
    }

    private Board.Device open(Board board, Address address, MessageSettings settings) throws GpibException {
        if (board.address().equals(OptionalInt.of(address.primary()))) {
            throw GpibException.badInput(Problems.ownAddress(new Resource(name, address)));
        }
        takeCharge(board);
        Board.Device device = board.open(address, settings.timeout(), settings.eoi(), settings.eos());
        if (settings.readdress()) {
            board.call(Call.ibconfig(device.handle(), Option.READDR, 1));
        }
        inRemote.add(address);
        return device;
    }

    /** Tells whether every panel was given back. One that was not is tried again on closing. */
    private boolean returnToLocal(Board board, List<Address> addresses) throws GpibException {
        for (Address address : addresses) {
            try (Board.Device device = board.open(address, Timeout.T1S, true, Eos.OFF)) {
                Result sent = board.call(Call.ibloc(device.handle()));
                if (sent.failed() && !sent.failedWith(ErrorCode.ECAP)) {
                    return false;
                }
                inRemote.remove(address);
            }
        }
        return true;
    }

    private interface Cancellable<T> {
        T run(Cancellation cancellation) throws GpibException;
    }
}
