package org.gpibworkbench.bridge.backend.prologix;

import java.time.Duration;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.gpibworkbench.bridge.backend.adapter.Adapter;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.backend.adapter.AdapterListener;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** A bus behind a Prologix or an AR488 that {@link PrologixHandshake} has set up. */
final class PrologixAdapter implements Adapter {
    /** How long closing waits for an adapter that is still busy with a cancelled read or write. */
    private static final Duration MAX_CLOSING_WAIT = Duration.ofSeconds(6);

    /** How long each step of closing may take, once the adapter accepts commands. */
    private static final Duration CLOSING_STEP_TIMEOUT = Duration.ofSeconds(2);

    private static final Set<Option> DEVICE_MODE_OPTIONS = Set.of(Option.SC, Option.LON, Option.PAD);
    private static final String GO_TO_LOCAL = "return an instrument to local";

    private static final Problem LEFT_BUSY = new Problem(
            "The adapter was still waiting for an instrument when the connection was closed.",
            "Its settings were not restored, and the instrument may still be in remote.",
            "Wait up to a minute before using the adapter again, and press the instrument's Local key.");

    private final PrologixModel model;
    private final PrologixProtocol protocol;
    private final PrologixSettings settings;
    private final PrologixReader reader;
    private final ListenerFinder listenerFinder;
    private final PrologixWriter writer;
    private final SerialPoller poller;
    private final DeviceMode deviceMode;

    /** The instruments that have been addressed to listen since they were last returned to local. */
    private final Set<Address> inRemote = new HashSet<>();

    /** Whether an attempt to return an instrument to local was cancelled, and is left for closing to finish. */
    private boolean localPending;

    private AdapterListener listener = AdapterListener.NONE;
    private @Nullable Boolean remoteEnabled;
    private volatile @Nullable Cancellation running;
    private volatile boolean exiting;

    PrologixAdapter(PrologixModel model, PrologixProtocol protocol, PrologixSettings settings) {
        this.model = model;
        this.protocol = protocol;
        this.settings = settings;
        reader = new PrologixReader(protocol, settings, model, warning -> listener.warn(warning));
        listenerFinder = new ListenerFinder(model, protocol, settings);
        writer = new PrologixWriter(model, protocol, settings, listenerFinder);
        poller = new SerialPoller(model, protocol, settings);
        deviceMode = new DeviceMode(model, protocol, settings, warning -> listener.warn(warning));
    }

    @Override
    public String description() {
        return model.description();
    }

    @Override
    public void reportTo(AdapterListener listener) {
        this.listener = listener;
        model.warning().ifPresent(listener::warn);
    }

    @Override
    public boolean isConnected() {
        return protocol.link().isOpen();
    }

    @Override
    public void write(Address device, Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        sendTo(device, true, deadline, time -> writer.write(device, data, eoi, time));
    }

    @Override
    public Received read(Address device, int limit, Eos eos, Deadline deadline) throws AdapterException {
        return attempt(deadline, time -> reader.read(device, limit, eos, awaitIdle(time, reader.isBusyFor(device))));
    }

    @Override
    public int serialPoll(Address device, Deadline deadline) throws AdapterException {
        requirePrimaryOnAr488(device, "poll");
        return callWhenIdle(deadline, time -> poller.poll(device, time));
    }

    @Override
    public void clear(Address device, Deadline deadline) throws AdapterException {
        sendTo(device, true, deadline, time -> writer.commandListener(device, "++clr", "clear an instrument", time));
    }

    @Override
    public void trigger(Address device, Deadline deadline) throws AdapterException {
        requirePrimaryOnAr488(device, "trigger");
        sendTo(device, false, deadline, time -> writer.commandListener(device, "++trg", "trigger an instrument", time));
    }

    @Override
    public synchronized void local(Address device, Deadline deadline) throws AdapterException {
        try {
            runWhenIdle(deadline, time -> writer.commandListener(device, "++loc", GO_TO_LOCAL, time));
            inRemote.remove(device);
        } catch (AdapterException e) {
            localPending |= e.result().wasCancelled();
            throw e;
        }
    }

    /**
     * Puts an instrument in remote. Neither adapter has a command for this, but each has one that addresses an
     * instrument to listen and sends it nothing: {@code ++auto 0} on a Prologix, and the listener test on an AR488.
     */
    @Override
    public void remote(Address device, Deadline deadline) throws AdapterException {
        String action = "put an instrument in remote without sending it a message";
        if (!model.isAr488()) {
            sendTo(device, false, deadline, time -> writer.command(device, "++auto 0", action, time));
            return;
        }
        requirePrimaryOnAr488(device, "switch to remote");
        remoteEnable(true, deadline);
        sendTo(device, false, deadline, time -> {
            List<Address> listeners =
                    listenerFinder.search(device.primary(), time).orElseThrow(() -> AdapterException.unable(action));
            if (!listeners.contains(device)) {
                throw new AdapterException(ErrorCode.ENOL, "");
            }
        });
    }

    @Override
    public boolean anyListens(List<Address> addresses, Deadline deadline) throws AdapterException {
        Address primary = Address.of(addresses.get(0).primary());
        return callWhenIdle(deadline, time -> {
            Optional<List<Address>> found = listenerFinder.search(primary.primary(), time);
            if (!listenerFinder.isAvailable()) {
                return poller.anyAnswers(addresses, time);
            }
            List<Address> listeners =
                    found.orElseThrow(() -> AdapterException.unable("test for listeners at address " + primary));
            // An instrument without secondary addresses listens at all of them.
            return listeners.contains(primary) || !Collections.disjoint(listeners, addresses);
        });
    }

    @Override
    public boolean findsListenersByPoll() {
        return !listenerFinder.isAvailable();
    }

    @Override
    public boolean isServiceRequested(Deadline deadline) throws AdapterException {
        return callWhenIdle(deadline, time -> {
            PrologixResponse answer = protocol.ask(time, "++srq");
            return answer.number().orElseThrow(() -> protocol.unexpectedResponse(answer, "sense SRQ")) != 0
                    || poller.holdsRequest();
        });
    }

    @Override
    public void interfaceClear(Deadline deadline) throws AdapterException {
        runWhenIdle(deadline, time -> protocol.tell("++ifc", "pulse IFC", time));
    }

    /**
     * Sets REN only if it changes. Every operation begins by asking for REN, and that must not cut off a reply that is
     * still arriving.
     */
    @Override
    public void remoteEnable(boolean asserted, Deadline deadline) throws AdapterException {
        if (!model.isAr488()) {
            Adapter.super.remoteEnable(asserted, deadline);
        } else if (deviceMode.isActive() || !Boolean.valueOf(asserted).equals(remoteEnabled)) {
            runWhenIdle(deadline, time -> protocol.tell("++ren " + (asserted ? 1 : 0), "drive REN", time));
            remoteEnabled = asserted;
        }
    }

    @Override
    public boolean alwaysAssertsRen() {
        return !model.isAr488();
    }

    @Override
    public int ask(Option option, Deadline deadline) throws AdapterException {
        return switch (option) {
            case PAD -> deviceMode.address();
            case SC -> deviceMode.isSystemController() ? 1 : 0;
            case LON -> deviceMode.isListenOnly() ? 1 : 0;
            default -> Adapter.super.ask(option, deadline);
        };
    }

    @Override
    public void configure(Option option, int value, Deadline deadline) throws AdapterException {
        if (!canListen() || !DEVICE_MODE_OPTIONS.contains(option)) {
            Adapter.super.configure(option, value, deadline);
        } else if (value != ask(option, deadline)) {
            attemptInEitherMode(deadline, time -> {
                Deadline idle = awaitIdle(time, true);
                switch (option) {
                    case SC -> deviceMode.setSystemController(value != 0, idle);
                    case LON -> deviceMode.setListenOnly(value != 0, idle);
                    default -> deviceMode.setAddress(value);
                }
                // An adapter that becomes the controller asserts REN.
                if (!deviceMode.isActive() && Boolean.FALSE.equals(remoteEnabled)) {
                    protocol.tell("++ren 0", "drive REN", idle);
                }
                return true;
            });
        }
    }

    /**
     * Returns false for an adapter that buffers its output, which would never deliver the end of what it has received.
     */
    @Override
    public boolean canListen() {
        return !model.holdsOutput(protocol.link().transport());
    }

    @Override
    public Received listen(int limit, Eos eos, Deadline deadline) throws AdapterException {
        return attemptInEitherMode(deadline, time -> deviceMode.listen(limit, eos, time));
    }

    @Override
    public void talk(Bytes data, boolean eoi, Deadline deadline) throws AdapterException {
        attemptInEitherMode(deadline, time -> {
            deviceMode.talk(data, eoi);
            return true;
        });
    }

    @Override
    public boolean isInCharge() {
        return !deviceMode.isActive();
    }

    @Override
    public synchronized void close() {
        try (PrologixLink link = protocol.link()) {
            link.requireIntact();
            Deadline limit = Deadline.after(MAX_CLOSING_WAIT);
            if (protocol.awaitIdle(limit) && reader.stopReading(Deadline.after(CLOSING_STEP_TIMEOUT), limit)) {
                restoreState();
            } else if (reader.isBlocked()) {
                listener.warn(PrologixReader.STILL_TALKING);
            } else if (link.isOpen()) {
                listener.warn(LEFT_BUSY);
            }
        } catch (AdapterException e) {
            // The next connection copes with whatever state this leaves.
        }
        reader.dropAll(listener);
    }

    /** Closes the adapter from another thread, for a program that is exiting without having closed it. */
    void closeAtExit() {
        exiting = true;
        Optional.ofNullable(running).ifPresent(Cancellation::cancel);
        close();
    }

    private void restoreState() throws AdapterException {
        deviceMode.leave(Deadline.after(CLOSING_STEP_TIMEOUT));
        if (localPending || exiting) {
            try {
                for (Address device : inRemote) {
                    writer.command(device, "++loc", GO_TO_LOCAL, Deadline.after(Duration.ZERO));
                }
            } catch (AdapterException e) {
                // The bus is out of reach, but the adapter's settings can still be restored.
                protocol.awaitIdle(Deadline.after(MAX_CLOSING_WAIT));
            }
        }
        if (!model.savesEveryChange()) {
            settings.restore(Deadline.after(CLOSING_STEP_TIMEOUT));
        }
    }

    /**
     * Refuses a secondary address on an AR488, which would act on the primary address instead. That may be another
     * instrument.
     */
    private void requirePrimaryOnAr488(Address device, String verb) throws AdapterException {
        if (model.isAr488() && device.secondary().isPresent()) {
            throw AdapterException.unable(verb + " an instrument that has a secondary address");
        }
    }

    /** Runs an action that addresses an instrument to listen, and that may make it discard its reply. */
    private synchronized void sendTo(Address device, boolean discardsReply, Deadline deadline, Action action)
            throws AdapterException {
        if (discardsReply) {
            reader.drop(device);
        }
        runWhenIdle(deadline, time -> {
            inRemote.add(device);
            action.run(time);
        });
    }

    private void runWhenIdle(Deadline deadline, Action action) throws AdapterException {
        callWhenIdle(deadline, time -> {
            action.run(time);
            return true;
        });
    }

    /** Runs an operation after the adapter has stopped reading. */
    private <T> T callWhenIdle(Deadline deadline, Operation<T> operation) throws AdapterException {
        return attempt(deadline, time -> operation.run(awaitIdle(time, true)));
    }

    /**
     * Waits for the adapter to finish what an earlier operation left running, which nothing can interrupt. Returns the
     * deadline for this operation, whose time starts only now.
     */
    private Deadline awaitIdle(Deadline deadline, boolean endRead) throws AdapterException {
        Duration timeout = deadline.remaining();
        var untilCancelled = new Deadline(Timeout.NONE, deadline.cancellation());
        if (!protocol.awaitIdle(untilCancelled) || (endRead && !reader.stopReading(deadline, untilCancelled))) {
            protocol.link().requireIntact();
            throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
        }
        return new Deadline(timeout, deadline.cancellation());
    }

    private synchronized <T> T attempt(Deadline deadline, Operation<T> operation) throws AdapterException {
        protocol.link().requireIntact();
        deviceMode.requireController();
        return attemptInEitherMode(deadline, operation);
    }

    /**
     * Runs an operation in controller or device mode. If the connection had to be closed in order to cancel it, the
     * failure is reported as a cancellation.
     */
    private synchronized <T> T attemptInEitherMode(Deadline deadline, Operation<T> operation) throws AdapterException {
        protocol.link().requireIntact();
        running = deadline.cancellation();
        try {
            if (exiting) {
                throw new AdapterException(Result.cancelled());
            } else if (deadline.isCancelled()) {
                throw AdapterException.deadlineOver(deadline, Bytes.EMPTY);
            }
            return operation.run(deadline);
        } catch (AdapterException e) {
            boolean dropped = deadline.isCancelled() && e.result().failedWith(ErrorCode.EDVR);
            throw dropped ? AdapterException.deadlineOver(deadline, e.result().data()) : e;
        } finally {
            running = null;
        }
    }

    private interface Operation<T> {
        T run(Deadline deadline) throws AdapterException;
    }

    private interface Action {
        void run(Deadline deadline) throws AdapterException;
    }
}
