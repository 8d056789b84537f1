package org.gpibworkbench.bridge.core;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Consumer;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Board.Job;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.PlotKey;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.bus.BusAction;
import org.gpibworkbench.bridge.core.bus.BusScanner;
import org.gpibworkbench.bridge.core.bus.ScanResult;
import org.gpibworkbench.bridge.core.lock.JobOptions;
import org.gpibworkbench.bridge.core.lock.JobOptions.Kind;
import org.gpibworkbench.bridge.core.message.DeviceCommand;
import org.gpibworkbench.bridge.core.message.Identification;
import org.gpibworkbench.bridge.core.message.IdentityQuery;
import org.gpibworkbench.bridge.core.message.MessageExchange;
import org.gpibworkbench.bridge.core.message.MessageRequest;
import org.gpibworkbench.bridge.core.message.MessageSeries;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.core.message.PendingReplies;
import org.gpibworkbench.bridge.core.message.QueuedServiceRequests;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.core.ni488.AutopollOverride;
import org.gpibworkbench.bridge.core.trace.Tracer;
import org.gpibworkbench.bridge.core.visa.VisaLocks;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;

/**
 * One interface and the instruments on its cable. Each operation is one job of its {@link JobRunner}, so operations on
 * one bus run one at a time, while different buses run in parallel.
 *
 * <p>Addressing an instrument puts it in remote, which locks its front panel. Scanning and identifying return it to
 * local at once. After an exchange, that happens on {@link #release} or when the workbench closes.
 */
public final class Bus {
    private final BoardSource source;
    private final BoardSetup setup;
    private final BoardCache cache;
    private final JobRunner jobs;
    private final RemoteInstruments inRemote;
    private final AutopollOverride autopollOverride = new AutopollOverride();
    private final PendingReplies ownReplies = PendingReplies.inMemory();
    private final PendingReplies sharedReplies;
    private final Warnings warnings;
    private final ListeningRecord listeningRecord;
    private final Tracer tracer;
    private final Optional<VisaLocks> visaLocks;
    private volatile InterfaceConfig config;

    Bus(
            InterfaceConfig config,
            BoardSource source,
            Tracer tracer,
            PendingReplies sharedReplies,
            Warnings warnings,
            Optional<VisaLocks> visaLocks,
            ListeningRecord listeningRecord) {
        this.listeningRecord = listeningRecord;
        this.tracer = tracer;
        this.visaLocks = visaLocks;
        this.config = config;
        this.source = source;
        this.sharedReplies = sharedReplies;
        this.warnings = warnings;
        this.setup = new BoardSetup(config.name(), warnings);
        this.cache = new BoardCache(source.serviceRequests());
        this.jobs = new JobRunner(() -> this.config, source, setup, cache, tracer, listeningRecord);
        this.inRemote = new RemoteInstruments(cache);
    }

    /** Creates a bus on a back end that no other process shares or locks. */
    Bus(InterfaceConfig config, Backend backend, Tracer tracer, PendingReplies sharedReplies, Warnings warnings) {
        this(
                config,
                new BoardSource(backend, Optional.empty(), Optional.empty(), warnings),
                tracer,
                sharedReplies,
                warnings,
                Optional.empty(),
                new ListeningRecord());
    }

    /**
     * Uses newer settings for later operations. If they need another connection, it returns false and changes nothing.
     */
    boolean adopt(InterfaceConfig latest) {
        boolean same = latest.connection().equals(config.connection());
        config = same ? latest : config;
        return same;
    }

    /** Opens the interface and checks the board, with no bus traffic. It throws only if it is cancelled. */
    public InterfaceAvailability availability(Cancellation cancellation) throws GpibException {
        try {
            return job(
                    Kind.INSTRUMENT,
                    timeout(),
                    cancellation,
                    board -> new InterfaceAvailability(board.driverName(), board.address(), Optional.empty()));
        } catch (GpibException e) {
            Problems.throwIfCancelled(cancellation);
            return new InterfaceAvailability("", OptionalInt.empty(), Optional.of(e.problem()));
        }
    }

    /** Returns whether the adapter's connection is open, without opening it. */
    public boolean isConnected(Cancellation cancellation) throws GpibException {
        return withOwnToken(new JobOptions(Kind.BOARD, timeout(), cancellation), jobs::isConnected);
    }

    /** Opens the interface, and reads back the settings that its driver then has. */
    public LiveSettings liveSettings(Cancellation cancellation) throws GpibException {
        return job(cancellation, board -> setup.read(board, config, source.lacking()));
    }

    /** Returns a problem that names the saved settings that the driver refused when they were last applied. */
    public Optional<Problem> refusal() {
        return setup.refusal();
    }

    /** Finds the listeners, sending no data. */
    public ScanResult scan(ScanResult.Observer observer, Cancellation cancellation) throws GpibException {
        return job(cancellation, board -> {
            board.takeChargeWithRen();
            ScanResult scan = new BusScanner(board, observer, inRemote::add).scan();
            inRemote.returnToLocal(
                    board, scan.listeners().stream().filter(inRemote::contains).toList());
            return scan;
        });
    }

    /**
     * Sends the instrument's identity query. Call it only at the user's request: see {@link Identification#CAUTION}.
     */
    public Identification identify(InstrumentConfig instrument, Cancellation cancellation) throws GpibException {
        Optional<Bytes> query = instrument.identityQuery();
        if (query.isEmpty()) {
            return Identification.NOT_ASKED;
        }
        Address address = instrument.resource().address();
        var identityQuery = new IdentityQuery(query.get(), instrument, config);
        return job(Kind.INSTRUMENT, timeout(), cancellation, board -> {
            Identification identification = identityQuery.run(
                    (request, settings) -> exchange(board, address, request, settings, transfer -> {}));
            inRemote.returnToLocal(board, List.of(address));
            return identification;
        });
    }

    /**
     * Runs a request, and notifies the observer of each transfer as it ends.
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
        return job(
                Kind.INSTRUMENT,
                settings.timeout(),
                cancellation,
                board -> exchange(board, address, request, settings, observer));
    }

    /** Runs a series of messages to one instrument as one job. Cancelling does not end it, but asks it to stop. */
    public <T> T runSeries(
            Address address, MessageSettings settings, Cancellation cancellation, MessageSeries.Work<T> work)
            throws GpibException {
        return job(Kind.INSTRUMENT, settings.timeout(), cancellation, board -> {
            List<T> outcome = new ArrayList<>();
            onDevice(board, address, settings, device -> {
                outcome.add(work.run(new MessageSeries(
                        device,
                        settings,
                        pendingReplies(),
                        warnings::report,
                        InterfaceProvider.of(config),
                        this::isClosed)));
                if (!board.cancellation().isCancelled()) {
                    serviceRequests()
                            .collect(
                                    device,
                                    board.call(Call.ibwait(device.handle(), 0)).status());
                }
                // The descriptor's settings have changed, and it is closed because this is not a read.
                return Transfer.remark("The series has ended.");
            });
            return outcome.get(0);
        });
    }

    /** Clears, triggers or polls an instrument, or puts it in local or remote. A failure is in the transfer. */
    public Transfer control(Address address, DeviceCommand control, Timeout timeout, Cancellation cancellation)
            throws GpibException {
        MessageSettings settings = MessageSettings.of(Settings.NONE.with(Fields.TIMEOUT, timeout));
        return job(Kind.INSTRUMENT, timeout, cancellation, board -> {
            Transfer done = onDevice(board, address, settings, device -> control.run(device, serviceRequests()));
            if (control == DeviceCommand.LOCAL && done.problem().isEmpty()) {
                inRemote.remove(address);
            } else if (control == DeviceCommand.CLEAR && done.problem().isEmpty()) {
                pendingReplies().clear(address);
            }
            return done;
        });
    }

    /** Returns the PLOT key of a simulated instrument on this bus, which can be pressed while a job waits for a plot. */
    public Optional<PlotKey> plotKey() {
        return source.plotKey();
    }

    /**
     * Tells a simulated instrument to press its own PLOT key once, a moment after the next wait for a plot begins. This
     * is a job, so call it before the wait. Unlike {@link PlotKey#press}, it also reaches the bench of an open window.
     *
     * @param plotterAddress the address at which the plot will be awaited, or empty for a talk-only plot
     * @return the instrument's address, or empty if no instrument has such a key, in which case nothing was sent
     */
    public Optional<Address> schedulePlotKey(OptionalInt plotterAddress, Cancellation cancellation)
            throws GpibException {
        Optional<PlotKey> key = plotKey();
        if (key.isPresent()) {
            Address address = key.get().instrument();
            var request =
                    MessageRequest.write(key.get().autoPressCommand(plotterAddress.orElse(PlotKey.PLOTTER_ADDRESS)));
            Transfer written = exchange(address, request, MessageSettings.DEFAULT, transfer -> {}, cancellation);
            if (written.problem().isPresent()) {
                throw GpibException.failure(written.problem().get());
            }
            release(address, cancellation);
        }
        return key.map(PlotKey::instrument);
    }

    /** Notes that a call has addressed an instrument, so that it is returned to local like any other. */
    public void noteRemote(Address address) {
        inRemote.add(address);
    }

    /** Leaves an instrument as it is when the bus closes, unless it is addressed again before then. */
    public void skipReturnToLocal(Address address) {
        inRemote.remove(address);
    }

    /** Returns an instrument to local, if an exchange has put it in remote. */
    public void release(Address address, Cancellation cancellation) throws GpibException {
        if (inRemote.contains(address)) {
            job(Kind.INSTRUMENT, timeout(), cancellation, board -> inRemote.returnToLocal(board, List.of(address)));
        }
    }

    /** Returns the means to receive a plot that an instrument's front panel starts. */
    public BusListening listening() {
        return new BusListening(this, config, inRemote, listeningRecord, tracer);
    }

    /** Restores the board if the running job's client has gone while it was waiting for a plot. */
    public void recoverFromListening(Board board) {
        listeningRecord.recover(board);
    }

    /** Cancels every job, returns every instrument to local and closes the back end. */
    void close() {
        try (sharedReplies) {
            jobs.close(inRemote::needsRestoring, inRemote::restoreAll);
        }
    }

    /**
     * Returns the record of the replies that instruments have yet to send. It is for use within a job. The record is
     * shared between processes, except for a simulator that only this process can reach.
     */
    public PendingReplies pendingReplies() {
        return config.isSimulated() && !source.isShared() ? ownReplies : sharedReplies;
    }

    /** Returns the service requests that autopolling has answered. It is for use within a job. */
    public QueuedServiceRequests serviceRequests() {
        return source.serviceRequests();
    }

    /**
     * Records how an action on the whole bus has changed remote states and pending replies. It is for use within a job.
     */
    void noteDone(BusAction action, List<Address> instruments) {
        switch (action) {
            case TRIGGER -> instruments.forEach(inRemote::add);
            case CLEAR_ALL -> pendingReplies().clearAll();
            case LOCKOUT -> inRemote.noteLockout();
            case RELEASE_REN -> inRemote.noteRenReleased();
            default -> {}
        }
    }

    /** Runs one of the workbench's own operations on the board, with its calls traced. */
    <T> T job(Cancellation cancellation, Job<T> job) throws GpibException {
        return job(Kind.BOARD, timeout(), cancellation, job);
    }

    /** Returns the runner, for clients that make their own calls on the board. */
    public JobRunner jobs() {
        return jobs;
    }

    /** Returns the interface's own timeout. */
    public Timeout timeout() {
        return config.get(Fields.TIMEOUT);
    }

    /** Returns the options that the driver is known not to have. It is for use within a job. */
    public Set<Option> lacking() {
        return source.lacking();
    }

    /** Returns the reason why the driver refused each saved setting, by the setting's key. */
    public Map<String, String> refused() {
        return setup.refusedByKey();
    }

    /** Returns the warnings that the adapter raised when it was connected. It is for use within a job. */
    public List<Problem> connectionWarnings() {
        return source.connectionWarnings();
    }

    public boolean isClosed() {
        return jobs.isClosed();
    }

    /** Records that the running job has reset the board, so that the next job applies the saved settings again. */
    public void boardWasReset() {
        setup.forget();
        autopollOverride.forget();
    }

    public AutopollOverride autopollOverride() {
        return autopollOverride;
    }

    private <T> T job(Kind kind, Timeout timeout, Cancellation cancellation, Job<T> job) throws GpibException {
        return withOwnToken(
                new JobOptions(kind, timeout, cancellation),
                own -> jobs.run(own, job).orElseThrow());
    }

    /**
     * Gives a job a cancellation token of its own. Closing the bus cancels the tokens of its jobs, and the caller may
     * be using its token for other work too.
     */
    private static <T> T withOwnToken(JobOptions options, Submission<T> submission) throws GpibException {
        var own = new Cancellation();
        try (Cancellation.Registration unused = options.cancellation().onCancel(own::cancel)) {
            return submission.run(options.withCancellation(own));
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
        return onDevice(board, address, settings, device -> {
            Transfer last = new MessageExchange(device, settings, pendingReplies())
                    .run(request, observer, request.warnings().orElse(warnings::report));
            serviceRequests().collect(device, last.status());
            return last;
        });
    }

    private Transfer onDevice(Board board, Address address, MessageSettings settings, BoardCache.DeviceAction action)
            throws GpibException {
        if (visaLocks.isPresent()) {
            visaLocks.get().requireUnlocked(address);
        }
        // Another program may release a native board's REN at any time. Over a network, the check is too slow to
        // repeat for every query.
        boolean recheck = InterfaceProvider.of(config).rechecksRen();
        return cache.onDevice(board, address, settings, recheck, device -> {
            inRemote.add(address);
            return action.run(device);
        });
    }

    private interface Submission<T> {
        T run(JobOptions options) throws GpibException;
    }
}
