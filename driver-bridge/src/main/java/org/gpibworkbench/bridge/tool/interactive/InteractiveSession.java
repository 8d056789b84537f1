package org.gpibworkbench.bridge.tool.interactive;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.NameRules;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Callback;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.format.text.NearestName;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Resource;

/** Holds the driver and its open handles, runs calls on the selected handle, and shows their results. */
final class InteractiveSession implements AutoCloseable {
    /** The limit that keeps a repeated {@code ibdev} from exhausting memory. */
    private static final int MAX_HANDLES = 256;

    private final Workbench workbench;
    private final Driver driver;
    private final SessionOutput sessionOutput;
    private final OutcomeCounter counter;
    private final SessionCleanup cleanup;
    private final Set<InterfaceName> announced = new HashSet<>();
    private final Cancellation closing = new Cancellation();
    private volatile OpenTargets handles = OpenTargets.NONE;

    InteractiveSession(Workbench workbench, SessionOutput sessionOutput, OutcomeCounter counter) {
        this.workbench = workbench;
        this.driver = workbench.driver();
        this.sessionOutput = sessionOutput;
        this.counter = counter;
        this.cleanup = new SessionCleanup(workbench);
    }

    OpenTargets handles() {
        return handles;
    }

    /** Selects a board without making a call, so that no connection is opened yet. */
    void start(InterfaceConfig bus) {
        handles = handles.with(PromptTarget.board(bus.name()));
        announce(bus);
    }

    void select(CommandToken name) throws CommandException {
        String wanted = name.unquoted();
        // The nearest name to gpib1 is gpib0, but that is another bus rather than another spelling.
        Optional<String> nearest =
                InterfaceName.isOne(wanted) ? Optional.empty() : NearestName.to(wanted, handles.names());
        handles = handles.selecting(handles.named(wanted)
                .orElseThrow(() -> CommandException.unknown(
                        name,
                        "open",
                        nearest,
                        "Open it with ibfind or ibdev, or give one of: " + String.join(", ", handles.names()))));
    }

    /**
     * Selects the multi-device routines on a board. The default is the selected handle's board, or board 0 if nothing
     * is selected.
     */
    void selectRoutines(Optional<InterfaceName> board) {
        InterfaceName bus =
                board.or(() -> handles.selected().map(PromptTarget::bus)).orElse(new InterfaceName(0));
        handles = handles.selecting(PromptTarget.routines(bus));
        announce(bus);
    }

    /** Throws if a function cannot be called now, so that the user is not prompted for its arguments in vain. */
    void requireCallable(Function function, CommandToken name) throws CommandException {
        if (function.opens() && handles.open().size() >= MAX_HANDLES) {
            throw new CommandException(name, MAX_HANDLES + " handles are open already.", "Close some with ibonl 0.");
        } else if (!function.opens() && handles.selected().isEmpty()) {
            throw new CommandException(
                    name,
                    "Nothing is selected for " + function.symbol() + " to work on.",
                    ErrorHints.howToSelect(function, Optional.empty()));
        }
    }

    /** Runs a call that has passed {@link #requireCallable}. */
    Result run(Call call, Cancellation cancellation) {
        return call.function().opens()
                ? open(call, cancellation)
                : runAt(handles.selected().orElseThrow(), call, cancellation);
    }

    /**
     * Closes the driver before the cleanup, because nothing can be sent while one of its asynchronous transfers is
     * running.
     */
    @Override
    public void close() {
        closing.cancel();
        driver.close();
        cleanup.run();
    }

    private Result open(Call call, Cancellation cancellation) {
        Result result = driver.call(call, cancellation);
        show(call, result, cancellation);
        // A board that another process has locked returns an error and also a handle, with which to wait for the lock.
        if (result.value() >= 0) {
            PromptTarget handle = opened(call, result.value(), cancellation);
            // Two handles of one name could not be told apart.
            handles.named(handle.name())
                    .filter(PromptTarget::isDevice)
                    .ifPresent(older -> driver.call(Call.ibonl(older.descriptor(), false), cancellation));
            keep(handle);
            counter.success(handle.bus());
        }
        return result;
    }

    private PromptTarget opened(Call call, int descriptor, Cancellation cancellation) {
        if (descriptor <= InterfaceName.MAX) {
            return PromptTarget.board(new InterfaceName(descriptor));
        }
        String name = call.function() == Function.IBDEV ? handles.nameForDevice() : NameRules.fold(call.name());
        return located(
                new PromptTarget(name, descriptor, new InterfaceName(call.handle()), Optional.empty()), cancellation);
    }

    private Result runAt(PromptTarget handle, Call unaddressed, Cancellation cancellation) {
        var shown = new CompletableFuture<Boolean>();
        Call call = unaddressed.on(handle.descriptor());
        try {
            Result result = driver.call(
                    call.function() == Function.IBNOTIFY ? call.notifying(reportOnce(handle, shown)) : call,
                    cancellation);
            cleanup.note(handle, call, result);
            show(call, result, cancellation);
            if (!result.failed()) {
                counter.success(handle.bus());
                follow(handle, call.longhand(), cancellation);
            }
            return result;
        } finally {
            shown.complete(true);
        }
    }

    /**
     * Returns a callback that reports one event. Status bits stay set, so a callback that rearmed itself would report
     * the same event for ever.
     */
    private Callback reportOnce(PromptTarget handle, CompletableFuture<Boolean> callShown) {
        return (descriptor, event) -> {
            callShown.join();
            // ibonl ends a notification with ERST, which the user who typed it does not need to see.
            if (!closing.isCancelled() && !event.failedWith(ErrorCode.ERST)) {
                if (event.failed()) {
                    counter.failure();
                }
                sessionOutput.notification(handle, event, closing);
            }
            return 0;
        };
    }

    /** Updates the open handles after a call that closed a handle or may have changed its address. */
    private void follow(PromptTarget handle, Call call, Cancellation cancellation) {
        if (call.equals(Call.ibonl(handle.descriptor(), false))) {
            handles = handles.without(handle);
        } else if (handle.isDevice()
                && Set.of(Function.IBBNA, Function.IBCONFIG, Function.IBONL).contains(call.function())) {
            keep(located(handle, cancellation));
        }
    }

    private void keep(PromptTarget handle) {
        handles = handles.with(handle);
        announce(handle.bus());
    }

    /** Asks the driver for a device's board and address, which causes no bus traffic. */
    private PromptTarget located(PromptTarget device, Cancellation cancellation) {
        List<Integer> place = Stream.of(Option.BNA, Option.PAD, Option.SAD)
                .map(option -> driver.call(Call.ibask(device.descriptor(), option), cancellation))
                .filter(answer -> !answer.failed())
                .map(Result::value)
                .toList();
        return place.size() < 3
                ? device
                : device.at(
                        new Resource(new InterfaceName(place.get(0)), Address.ofPadSad(place.get(1), place.get(2))));
    }

    private void show(Call call, Result result, Cancellation cancellation) {
        if (result.failed()) {
            counter.failure();
        }
        sessionOutput.result(call, result, result.failed() ? remedy(call, result) : List.of(), cancellation);
    }

    private List<OutputLine> remedy(Call call, Result result) {
        boolean byName = call.function() == Function.IBFIND && !InterfaceName.isOne(call.name());
        return (byName ? configuration() : Optional.<Configuration>empty())
                .filter(saved -> saved.named(call.name()).isEmpty())
                .map(saved -> ErrorHints.forName(call.name(), result, CommandCompleter.namesIn(saved)))
                .orElseGet(() -> ErrorHints.forCall(call, result, handles.selected()));
    }

    private void announce(InterfaceName bus) {
        if (!announced.contains(bus)) {
            configuration().flatMap(saved -> saved.find(bus)).ifPresent(this::announce);
        }
    }

    private void announce(InterfaceConfig bus) {
        if (announced.add(bus.name()) && bus.isSimulated()) {
            sessionOutput.show(OutputLine.Kind.NOTE, "Simulated: " + bus.name() + " is not real hardware.");
        }
    }

    /**
     * Returns the configuration, or empty if the file is invalid. Each call that needs the file reports that error
     * itself.
     */
    private Optional<Configuration> configuration() {
        try {
            return Optional.of(workbench.configuration());
        } catch (GpibException e) {
            return Optional.empty();
        }
    }
}
