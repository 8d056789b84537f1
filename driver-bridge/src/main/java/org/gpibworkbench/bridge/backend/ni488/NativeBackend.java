package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.Board;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/** A board of a native library, in a process of its own, so that trouble on one board leaves the others alone. */
public final class NativeBackend implements Backend {
    private final InterfaceConfig config;
    private final InstalledDrivers installed;
    private @Nullable LibraryProcess driver;
    private Set<Option> lacking = Set.of();

    public NativeBackend(InterfaceConfig config, InstalledDrivers installed) {
        this.config = config;
        this.installed = installed;
    }

    @Override
    public Board connect(Deadline deadline) throws GpibException {
        Cancellation cancellation = deadline.cancellation();
        if (driver == null) {
            Optional<Path> named = config.get(NativeProvider.LIBRARY);
            driver = new LibraryProcess(named.isPresent() ? named.get() : installed.library(cancellation));
        }
        NativeLibrary library = driver.library(cancellation);
        // NI dropped the CIC protocol from its current interface, and linux-gpib never had it.
        lacking = library.flavour() == LibraryFlavour.GPIB32 ? Set.of() : Set.of(Option.CICPROT);
        return new Board(
                config.name(),
                driver,
                config.get(Fields.BOARD),
                DriverSurvey.describe(library),
                driver.starts(),
                cancellation);
    }

    @Override
    public Set<Option> lacking() {
        return lacking;
    }

    @Override
    public void close() {
        if (driver != null) {
            driver.close();
        }
    }
}
