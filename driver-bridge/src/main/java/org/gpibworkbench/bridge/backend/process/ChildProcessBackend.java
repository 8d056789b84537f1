package org.gpibworkbench.bridge.backend.process;

import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.backend.Warnings;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A bus whose driver runs in a child process, which is started when first used, and again whenever it has ended. */
final class ChildProcessBackend implements Backend {
    private final InterfaceName name;
    private final ChildProcessDriver driver;

    ChildProcessBackend(DriverRequest request, Warnings warnings) {
        this.name = request.name();
        this.driver = new ChildProcessDriver(request, warnings::report);
    }

    @Override
    public Board connect(Deadline deadline) throws GpibException {
        // An adapter that was unplugged and plugged in again since the last job must not make this job fail.
        driver.stopIfUnusable();
        DriverInfo info = driver.start(deadline.cancellation());
        return new Board(name, driver, name.number(), info.description(), driver.starts(), deadline.cancellation());
    }

    @Override
    public boolean isLost() {
        return !driver.isRunning();
    }

    @Override
    public void close() {
        driver.close();
    }
}
