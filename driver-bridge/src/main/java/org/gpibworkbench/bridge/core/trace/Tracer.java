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
import org.jspecify.annotations.Nullable;

/** Tells its listeners of every call that ends on the drivers that it watches. Any thread may use it. */
public final class Tracer {
    private final List<Consumer<TracedCall>> listeners = new CopyOnWriteArrayList<>();

    @SuppressWarnings("ThreadLocalUsage") // It holds a caller only while a block runs.
    private final ThreadLocal<@Nullable Caller> guest = new ThreadLocal<>();

    private final AtomicInteger subscriptions = new AtomicInteger();
    private final UnitNumbers units = new UnitNumbers();
    private final Set<InterfaceName> simulators = ConcurrentHashMap.newKeySet();

    /** The listener runs on the thread that made the call, which may hold a bus, so it has to be quick. */
    public Subscription listen(Consumer<TracedCall> listener) {
        listeners.add(listener);
        subscriptions.incrementAndGet();
        return () -> listeners.remove(listener);
    }

    /** Counts the listeners that there have ever been, so that a change shows that a capture has started. */
    public int subscriptions() {
        return subscriptions.get();
    }

    /** Whether anyone is listening. */
    public boolean hasListeners() {
        return !listeners.isEmpty();
    }

    /** The caller that this thread is running a block {@link #as}, or else this process and thread. */
    public Caller caller() {
        Caller visitor = guest.get();
        return visitor == null ? Caller.current() : visitor;
    }

    /** Says whether the calls on an interface are to be marked as simulated from now on. */
    public void mark(InterfaceName bus, boolean simulated) {
        if (simulated) {
            simulators.add(bus);
        } else {
            simulators.remove(bus);
        }
    }

    /** Runs a block on this thread, and puts every call that the thread makes meanwhile down to this caller. */
    public <T, E extends Exception> T as(Caller caller, Block<T, E> block) throws E {
        Caller outer = guest.get();
        guest.set(caller);
        try {
            return block.run();
        } finally {
            guest.set(outer);
        }
    }

    /**
     * Watches a driver whose board n is GPIBn.
     *
     * @param caller asked on the calling thread, and only while someone listens
     * @param found the device behind a descriptor that {@code ibfind} has just given
     */
    public Driver watch(
            Driver driver,
            Supplier<Caller> caller,
            IntFunction<Optional<InterfaceName>> boards,
            IntFunction<Optional<Resource>> found) {
        return new Watched(driver, caller, new DescriptorTracker(units, boards, found));
    }

    /** Watches the driver of a back end, which knows this interface by an index of its own. Closing the result leaves that driver open. */
    public Driver watchBoard(Driver driver, int index, InterfaceName name) {
        return new Watched(
                new Unowned(driver),
                Caller::current,
                new DescriptorTracker(
                        units,
                        handle -> handle == index ? Optional.of(name) : Optional.empty(),
                        handle -> Optional.empty()));
    }

    /** Work that is done on someone's behalf. */
    public interface Block<T, E extends Exception> {
        T run() throws E;
    }

    /** Closing it ends the listening. A call that is ending on another thread may still be heard of. */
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

        /** Descriptors are followed while nobody listens too, since a capture may start while they are open. */
        @Override
        public Result call(Call call, Cancellation cancellation) {
            long began = System.nanoTime();
            Result result = driver.call(call, cancellation);
            CallTarget place = descriptors.follow(call, result);
            if (!listeners.isEmpty()) {
                Duration duration = Duration.ofNanos(System.nanoTime() - began);
                Caller visitor = guest.get();
                var traced = new TracedCall(
                        0,
                        visitor == null ? caller.get() : visitor,
                        Instant.now().minus(duration),
                        duration,
                        place,
                        place.bus().filter(simulators::contains).isPresent(),
                        withInterfaceNumber(call, place),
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

        private static Call withInterfaceNumber(Call call, CallTarget place) {
            boolean onBoard =
                    call.function() == Function.IBDEV || (place.unit().isEmpty() && call.function() != Function.IBFIND);
            return onBoard ? place.bus().map(bus -> call.on(bus.number())).orElse(call) : call;
        }
    }
}
