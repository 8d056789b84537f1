package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Backend;
import org.gpibworkbench.bridge.backend.InterfaceVariant;
import org.gpibworkbench.bridge.backend.ProviderContext;
import org.gpibworkbench.bridge.backend.check.InterfaceChecks;
import org.gpibworkbench.bridge.backend.discovery.LocalFinder;
import org.gpibworkbench.bridge.backend.listen.ListenMethod;
import org.gpibworkbench.bridge.backend.process.ChildContext;
import org.gpibworkbench.bridge.backend.process.HostedProvider;
import org.gpibworkbench.bridge.backend.process.LoadedDriver;
import org.gpibworkbench.bridge.backend.sample.VisaRoute;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.config.ValueFormats;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Resource;

/** A board of a native library: NI-488.2, a compatible driver or linux-gpib. */
public enum NativeProvider implements HostedProvider {
    NATIVE;

    public static final Field<Optional<Path>> LIBRARY = new Field<>(
                    Field.Group.CONNECTION,
                    "library",
                    "Library",
                    ValueFormats.FILE.optional(),
                    Optional.empty(),
                    "The driver's shared library. Leave it empty for the one that is installed.")
            .withUsage("FILE", "The driver's library. Default: the one installed.");

    @Override
    public String id() {
        return "native";
    }

    @Override
    public String title() {
        return "Native driver";
    }

    @Override
    public List<Field<?>> fields() {
        return List.of(Fields.BOARD, LIBRARY, Fields.BOARD_TYPE);
    }

    @Override
    public Settings defaults(InterfaceName name) {
        return Settings.NONE.with(Fields.BOARD, name.number());
    }

    @Override
    public String location(Settings settings) {
        return "Board " + settings.get(Fields.BOARD)
                + settings.get(LIBRARY).map(file -> " of " + file).orElse("");
    }

    @Override
    public String summary(Settings settings) {
        return title() + ", board " + settings.get(Fields.BOARD);
    }

    @Override
    public String describeRoute(Settings settings, String driver) {
        return driver;
    }

    @Override
    public List<InterfaceVariant> variants() {
        return List.of(InterfaceVariant.of(
                this, title(), "A USB or PCI adapter, through NI-488.2, a compatible driver or linux-gpib."));
    }

    @Override
    public ListenMethod listenMethod() {
        return new NativeListenMethod();
    }

    @Override
    public String sharingNote() {
        return "Other programs on this machine see the addresses, System controller, bus timing and the REN line, which"
                + " belong to the board: linux-gpib keeps them until gpib_config runs again. The other settings are"
                + " GPIB Workbench's own. The driver's saved configuration is never changed.";
    }

    @Override
    public void checkFiles(Settings settings, Cancellation cancellation) throws GpibException {
        Optional<Path> library = settings.get(LIBRARY);
        if (library.isPresent()) {
            try (var driver = new LibraryProcess(library.get())) {
                driver.library(cancellation);
            }
        }
    }

    @Override
    public Backend open(InterfaceConfig config, ProviderContext context) {
        return new NativeBackend(config, installedDrivers(context));
    }

    @Override
    public Optional<LocalFinder> localFinder(ProviderContext context) {
        return Optional.of(new NativeFinder(installedDrivers(context)));
    }

    @Override
    public InterfaceChecks checks(ProviderContext context) {
        return new NativeChecks(installedDrivers(context));
    }

    @Override
    public Optional<VisaRoute> visaRoute(InterfaceConfig config, Address address) {
        var board = new InterfaceName(config.get(Fields.BOARD));
        return Optional.of(new VisaRoute(
                new Resource(board, address).toString(),
                List.of("VISA must list the adapter under the driver's board number, as " + board + ".")));
    }

    @Override
    public LoadedDriver load(ChildContext context) throws GpibException {
        return LibraryProcess.load(context);
    }

    @Override
    public boolean isDriverBoard() {
        return true;
    }

    @Override
    public boolean connectsOnRequest() {
        return false;
    }

    @Override
    public boolean rechecksRen() {
        return true;
    }

    private static InstalledDrivers installedDrivers(ProviderContext context) {
        return context.shared(InstalledDrivers.class, () -> new InstalledDrivers(LibraryLocator.forThisMachine()));
    }
}
