package org.gpibworkbench.app;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javafx.application.Application;
import javafx.stage.Stage;
import org.gpibworkbench.app.log.ErrorLog;
import org.gpibworkbench.app.shell.MainWindow;
import org.gpibworkbench.app.shell.SystemHost;
import org.gpibworkbench.bridge.bench.Workbench;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.nativelib.LibraryLocator;
import org.gpibworkbench.bridge.relay.WindowServer;

/** The desktop application. */
public final class WorkbenchApplication extends Application {
    private static final String CONFIG = "--config";
    private static final String USAGE =
            "Usage: gpib-workbench [--config FILE]\nFor the command line, run gpibctl --help.";

    @Override
    public void start(Stage stage) {
        System.setProperty(Workbench.PROGRAM_PROPERTY, "GPIB Workbench");
        ConfigFile file = ConfigFile.locate(namedConfiguration());
        var log = new ErrorLog(file.log(), System.err::println);
        Thread.setDefaultUncaughtExceptionHandler(log);
        var workbench = new Workbench(file, LibraryLocator.forThisMachine());
        MainWindow.show(stage, workbench, new SystemHost(stage, getHostServices()), log);
        // Only now can the window tell of a failure.
        WindowServer server =
                workbench.relay().listenAsWindow(problem -> ErrorLog.report(GpibException.failure(problem)));
        // A hook rather than stop(), which Ctrl-C and logging out skip: front panels must not stay locked.
        Runnable close = () -> {
            server.close();
            workbench.close();
        };
        Runtime.getRuntime().addShutdownHook(new Thread(close, "workbench-close"));
    }

    /** The file that the arguments name. Any other argument ends the program with its usage. */
    private Optional<Path> namedConfiguration() {
        List<String> arguments = getParameters().getRaw();
        if (arguments.size() == 2 && arguments.get(0).equals(CONFIG)) {
            return Optional.of(Path.of(arguments.get(1)));
        } else if (arguments.size() == 1 && arguments.get(0).startsWith(CONFIG + "=")) {
            return Optional.of(Path.of(arguments.get(0).substring(CONFIG.length() + 1)));
        } else if (arguments.equals(List.of("--help"))) {
            System.out.println(USAGE);
            System.exit(0);
        } else if (!arguments.isEmpty()) {
            System.err.println(USAGE);
            System.exit(2);
        }
        return Optional.empty();
    }
}
