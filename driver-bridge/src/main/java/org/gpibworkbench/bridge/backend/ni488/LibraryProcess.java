package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.process.ChildContext;
import org.gpibworkbench.bridge.backend.process.ChildProcessDriver;
import org.gpibworkbench.bridge.backend.process.DriverInfo;
import org.gpibworkbench.bridge.backend.process.DriverRequest;
import org.gpibworkbench.bridge.backend.process.LoadedDriver;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** A native GPIB library in a child process of its own. {@link ChildProcessDriver} says what a crash or a hang does. */
public final class LibraryProcess implements Driver {
    private static final String FILE = "library";
    private static final String BOARDS = "boards";
    private static final String FLAVOUR = "flavour";
    private static final String VERSION = "version";

    private final Path file;
    private final ChildProcessDriver child;

    /** Creates the driver. The child process starts on first use. */
    public LibraryProcess(Path library) {
        this(library, BoardChoice.LISTED_AND_FIRST);
    }

    LibraryProcess(Path library, BoardChoice choice) {
        this.file = library.toAbsolutePath();
        // A library serves all of its boards, so the interface's name is not used. It raises no warnings either.
        var request = new DriverRequest(
                NativeProvider.NATIVE,
                new InterfaceName(0),
                Map.of(FILE, file.toString(), BOARDS, choice.name()),
                "The library " + library);
        this.child = new ChildProcessDriver(request, warning -> {});
    }

    /** Loads the library that the constructor asked for. This runs in the child process. */
    static LoadedDriver load(ChildContext context) throws GpibException {
        NativeDriver driver = NativeDriver.load(Path.of(context.text(FILE)));
        NativeLibrary library = driver.library();
        var info = new DriverInfo(
                library.flavour().toString(),
                Map.of(
                        FLAVOUR,
                        library.flavour().name(),
                        VERSION,
                        library.version().orElse("")),
                false);
        if (BoardChoice.valueOf(context.text(BOARDS)) == BoardChoice.LISTED) {
            driver.keepToListedBoards();
            return new LoadedDriver(driver, info, () -> true);
        }
        return new LoadedDriver(driver, info, () -> !driver.mayRepeatFirstFailure());
    }

    /**
     * Starts the child process unless it is running, and returns the library that it loaded. Throws if the library
     * cannot be loaded.
     */
    public NativeLibrary library(Cancellation cancellation) throws GpibException {
        Map<String, String> details = child.start(cancellation).details();
        return new NativeLibrary(
                file,
                LibraryFlavour.valueOf(Objects.requireNonNull(details.get(FLAVOUR))),
                Optional.ofNullable(details.get(VERSION)).filter(version -> !version.isEmpty()));
    }

    /**
     * Returns how many times the child process has been started. Each start restores the library's default settings.
     */
    int starts() {
        return child.starts();
    }

    boolean isRunning() {
        return child.isRunning();
    }

    @Override
    public Result call(Call call, Cancellation cancellation) {
        return child.call(call, cancellation);
    }

    @Override
    public void close() {
        child.close();
    }
}
