package org.gpibworkbench.app.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.gpibworkbench.bridge.config.Connection;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "add", description = "Add an interface. Its hardware may be off.")
final class AddCommand implements Subcommand {
    @Parameters(paramLabel = "GPIBn", description = "Its name, GPIB0 to GPIB98.")
    private InterfaceName name;

    @Option(names = "--type", required = true, paramLabel = "TYPE", description = "native or simulator.")
    private Type type;

    @Option(names = "--board", paramLabel = "N", description = "The driver's number for the board. Default: n.")
    private Optional<Integer> board = Optional.empty();

    @Option(names = "--library", paramLabel = "FILE", description = "The driver's library. Default: the one installed.")
    private Optional<Path> library = Optional.empty();

    @Option(
            names = "--auto-identify",
            negatable = true,
            description = "Send *IDN? after every scan. Default: on for a simulator only.")
    private Optional<Boolean> autoIdentify = Optional.empty();

    @Override
    public void run(Context context) throws GpibException {
        InterfaceConfig config = InterfaceConfig.of(name, connection());
        context.workbench().add(autoIdentify.map(config::withAutoIdentify).orElse(config), context.cancellation());
        context.console().note("Added " + name + " to " + context.workbench().configurationFile() + ".");
    }

    private Connection connection() throws GpibException {
        if (type == Type.SIMULATOR) {
            if (board.isPresent() || library.isPresent()) {
                throw GpibException.badInput(
                        "A simulator has no board or library.", "Leave out --board and --library.");
            }
            return new Connection.Simulator();
        }
        int index = board.orElse(name.number());
        if (index < 0 || index > Connection.Native.MAX_BOARD) {
            throw GpibException.badInput("Board " + index + " is out of range.", "Use 0 to 99.");
        }
        return new Connection.Native(index, library);
    }

    /** Checked while parsing, so that a network type is refused for what it is, and not for its {@code --host}. */
    enum Type {
        NATIVE,
        SIMULATOR;

        static Type parse(String text) throws GpibException {
            return switch (text.toLowerCase(Locale.ROOT)) {
                case Connection.Native.TYPE -> NATIVE;
                case Connection.Simulator.TYPE -> SIMULATOR;
                default ->
                    throw GpibException.badInput(
                            "This version has no interface type \"" + text + "\".", "Use native or simulator.");
            };
        }
    }
}
