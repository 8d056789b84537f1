package org.gpibworkbench.bridge.core.lock;

import java.util.Optional;
import java.util.Set;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.JobOptions;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.util.time.Deadline;

/** Refuses every job while a process other than its own has locked the interface with {@code iblck}. */
public record GuardedBackend(InterfaceLock lock, Backend backend) implements Backend {
    @Override
    public <T> Optional<T> run(JobOptions order, Board.Job<T> job) throws GpibException {
        if (order.process() != JobOptions.TIDYING) {
            lock.requireAccess(order.process());
        }
        return backend.run(order, job);
    }

    @Override
    public Board connect(Deadline deadline) throws GpibException {
        return backend.connect(deadline);
    }

    @Override
    public void follow(InterfaceConfig latest) {
        backend.follow(latest);
    }

    @Override
    public Set<Option> lacking() {
        return backend.lacking();
    }

    @Override
    public boolean isLost() {
        return backend.isLost();
    }

    @Override
    public void close() {
        backend.close();
    }
}
