package org.gpibworkbench.bridge.core.trace;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.gpibworkbench.bridge.backend.Caller;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.protocol.visa.Visa;
import org.gpibworkbench.bridge.protocol.visa.VisaFunction;
import org.gpibworkbench.bridge.protocol.visa.VisaResult;
import org.jspecify.annotations.Nullable;

/** Notifies its listeners of every call that completes on the drivers that it watches. This class is thread-safe. */
public final class Tracer {
    private final List<Consumer<CapturedCall>> listeners = new CopyOnWriteArrayList<>();

    @SuppressWarnings("ThreadLocalUsage") // It holds a caller only while a block runs.
    private final ThreadLocal<@Nullable Caller> delegatedCaller = new ThreadLocal<>();

    @SuppressWarnings("ThreadLocalUsage") // It is true only while a block runs.
    private final ThreadLocal<Boolean> inVisaLibrary = ThreadLocal.withInitial(() -> false);

    @SuppressWarnings("ThreadLocalUsage") // It holds a filter only while a block runs.
    private final ThreadLocal<@Nullable RepeatFilter> repeats = new ThreadLocal<>();

    private final AtomicInteger subscriptions = new AtomicInteger();
    private final UnitNumbers units = new UnitNumbers();
    private final Set<InterfaceName> simulators = ConcurrentHashMap.newKeySet();

    /** Adds a listener. It runs on the thread that made the call, which may hold a bus lock, so it must be quick. */
    public Subscription listenToAll(Consumer<CapturedCall> listener) {
        listeners.add(listener);
        subscriptions.incrementAndGet();
        return () -> listeners.remove(listener);
    }

    /** Adds a listener for NI-488.2 calls alone. It must be as quick as one for {@linkplain #listenToAll all calls}. */
    public Subscription listen(Consumer<TracedCall> listener) {
        return listenToAll(call -> {
            if (call instanceof TracedCall traced) {
                listener.accept(traced);
            }
        });
    }

    /** Counts the listeners that there have ever been, so that a change shows that a capture has started. */
    public int subscriptions() {
        return subscriptions.get();
    }

    /** Returns whether the tracer has any listeners. */
    public boolean hasListeners() {
        return !listeners.isEmpty();
    }

    /** Returns the caller that {@link #as} has set for this thread, or else this process and thread. */
    public Caller caller() {
        Caller delegated = delegatedCaller.get();
        return delegated == null ? Caller.current() : delegated;
    }

    /** Sets whether later calls on an interface are marked as simulated. */
    public void mark(InterfaceName bus, boolean simulated) {
        if (simulated) {
            simulators.add(bus);
        } else {
            simulators.remove(bus);
        }
    }

    /** Runs a block on this thread, and attributes every call that the block makes to the given caller. */
    public <T, E extends Exception> T as(Caller caller, Block<T, E> block) throws E {
        Caller outer = delegatedCaller.get();
        delegatedCaller.set(caller);
        try {
            return block.run();
        } finally {
            delegatedCaller.set(outer);
        }
    }

    /** Runs a block on this thread, and leaves out the calls that the filter finds to be repeats. */
    public <T, E extends Exception> T withoutRepeats(RepeatFilter filter, Block<T, E> block) throws E {
        RepeatFilter outer = repeats.get();
        repeats.set(filter);
        try {
            return block.run();
        } finally {
            repeats.set(outer);
        }
    }

    /** Runs a VISA library's work on this thread, and marks the NI-488.2 calls that it makes as being under VISA. */
    public <T, E extends Exception> T underVisa(Block<T, E> block) throws E {
        boolean outer = inVisaLibrary.get();
        inVisaLibrary.set(true);
        try {
            return block.run();
        } finally {
            inVisaLibrary.set(outer);
        }
    }

    /**
     * Returns a tracing wrapper for a VISA library.
     *
     * @param sessions maps the handle of an open session to its resource, and any other to {@link CallTarget#UNKNOWN}
     */
    public Visa watchVisa(Visa library, IntFunction<CallTarget> sessions) {
        return (call, cancellation) -> {
            // The session is looked up first, because the call may close it.
            CallTarget session = sessions.apply(call.handle());
            Instant start = Instant.now();
            long began = System.nanoTime();
            VisaResult result = underVisa(() -> library.call(call, cancellation));
            if (!listeners.isEmpty()) {
                CallTarget target = call.function() == VisaFunction.OPEN && !result.failed()
                        ? sessions.apply(result.values().get(0).intValue())
                        : session;
                var traced = new TracedVisaCall(
                        0,
                        caller(),
                        start,
                        Duration.ofNanos(System.nanoTime() - began),
                        target,
                        isSimulated(target),
                        call.function().symbol(),
                        VisaArguments.of(call, result),
                        result.code(),
                        result.detail(),
                        VisaArguments.buffer(call, result),
                        BufferGap.NONE);
                listeners.forEach(listener -> listener.accept(traced));
            }
            return result;
        };
    }

    /**
     * Returns a tracing wrapper for a driver whose board n is GPIBn.
     *
     * @param caller identifies the caller. It runs on the calling thread, and only while there are listeners.
     * @param found maps a descriptor that {@code ibfind} has just returned to its device
     */
    public Driver watch(
            Driver driver,
            Supplier<Caller> caller,
            IntFunction<Optional<InterfaceName>> boards,
            IntFunction<Optional<Resource>> found) {
        return new Watched(driver, caller, new DescriptorTracker(units, boards, found));
    }

    /** Returns a tracing wrapper for a back end's driver, which has its own board index for the interface. */
    public Driver watchBoard(Driver driver, int index, InterfaceName name) {
        return new Watched(
                new Unowned(driver),
                Caller::current,
                new DescriptorTracker(
                        units,
                        handle -> handle == index ? Optional.of(name) : Optional.empty(),
                        handle -> Optional.empty()));
    }

    private boolean isRepeat(Call call, Result result) {
        RepeatFilter filter = repeats.get();
        return filter != null && filter.isRepeat(call, result);
    }

    private boolean isSimulated(CallTarget target) {
        return target.bus().filter(simulators::contains).isPresent();
    }

    /** Work that runs on behalf of another caller. */
    public interface Block<T, E extends Exception> {
        T run() throws E;
    }

    /** Removes a listener when closed. A call that is completing on another thread may still be reported. */
    public interface Subscription extends AutoCloseable {
        @Override
        void close();
    }

    private record Unowned(Driver driver) implements Driver {
        @Override
        public Result call(Call call, Cancellation cancellation) {
            return driver.call(call, cancellation);
        }

        @Override
        public void close() {}
    }

    private final class Watched implements Driver {
        private final Driver driver;
        private final Supplier<Caller> caller;
        private final DescriptorTracker descriptors;

        Watched(Driver driver, Supplier<Caller> caller, DescriptorTracker descriptors) {
            this.driver = driver;
            this.caller = caller;
            this.descriptors = descriptors;
        }

        /** Tracks descriptors even with no listeners, because a capture may start while they are open. */
        @Override
        public Result call(Call call, Cancellation cancellation) {
            long began = System.nanoTime();
            Result result = driver.call(call, cancellation);
            CallTarget target = descriptors.follow(call, result);
            if (!listeners.isEmpty() && !isRepeat(call, result)) {
                Duration duration = Duration.ofNanos(System.nanoTime() - began);
                Caller delegated = delegatedCaller.get();
                var traced = new TracedCall(
                        0,
                        delegated == null ? caller.get() : delegated,
                        Instant.now().minus(duration),
                        duration,
                        target,
                        isSimulated(target),
                        inVisaLibrary.get(),
                        withInterfaceNumber(call, target),
                        result,
                        BufferGap.NONE);
                listeners.forEach(listener -> listener.accept(traced));
            }
            return result;
        }

        @Override
        public void close() {
            driver.close();
            descriptors.closeAll();
        }

        private static Call withInterfaceNumber(Call call, CallTarget target) {
            boolean onBoard = call.function() == Function.IBDEV
                    || (target.unit().isEmpty() && call.function() != Function.IBFIND);
            return onBoard ? target.bus().map(bus -> call.on(bus.number())).orElse(call) : call;
        }
    }
}
