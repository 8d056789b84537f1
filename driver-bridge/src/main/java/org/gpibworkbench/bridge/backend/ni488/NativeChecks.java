package org.gpibworkbench.bridge.backend.ni488;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.check.CheckContext;
import org.gpibworkbench.bridge.backend.check.CheckSequence;
import org.gpibworkbench.bridge.backend.check.InterfaceChecks;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Checks the installed driver, and then each board with the library that the driver's checks found. */
final class NativeChecks implements InterfaceChecks {
    private final InstalledDrivers installed;
    private Optional<DriverChecks> driver = Optional.empty();

    NativeChecks(InstalledDrivers installed) {
        this.installed = installed;
    }

    @Override
    public void checkDriver(List<InterfaceConfig> examined, boolean everything, CheckSequence sequence)
            throws GpibException {
        if (everything || examined.stream().anyMatch(DriverChecks::needsInstalledDriver)) {
            var checks = new DriverChecks(installed, examined, sequence);
            checks.run();
            driver = Optional.of(checks);
        }
    }

    @Override
    public Configuration addDetected(Configuration configuration) {
        return driver.map(checks -> checks.addBoardsTo(configuration)).orElse(configuration);
    }

    @Override
    public void checkConnection(CheckContext context) throws GpibException {
        new BoardChecks(context).run(driver.flatMap(DriverChecks::libraryInUse));
    }
}
