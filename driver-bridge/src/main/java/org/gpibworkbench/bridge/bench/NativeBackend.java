package org.gpibworkbench.bridge.bench;

import java.nio.file.Path;
import java.util.Optional;
import org.gpibworkbench.bridge.config.Connection;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Deadline;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.host.HostedDriver;
import org.jspecify.annotations.Nullable;

/** A board of a native library, in a process of its own, so that trouble on one board leaves the others alone. */
final class NativeBackend implements Backend {
    private final InterfaceName name;
    private final Connection.Native connection;
    private final InstalledDrivers installed;
    private @Nullable HostedDriver driver;

    NativeBackend(InterfaceName name, Connection.Native connection, InstalledDrivers installed) {
        this.name = name;
        this.connection = connection;
        this.installed = installed;
    }

    @Override
    public Board connect(Deadline deadline) throws GpibException {
        Cancellation cancellation = deadline.cancellation();
        if (driver == null) {
            Optional<Path> named = connection.library();
            driver = new HostedDriver(named.isPresent() ? named.get() : installed.library(cancellation));
        }
        String library = DriverSurvey.describe(driver.library(cancellation));
        return new Board(name, driver, connection.board(), library, driver.starts(), cancellation);
    }

    @Override
    public void close() {
        if (driver != null) {
            driver.close();
        }
    }
}
