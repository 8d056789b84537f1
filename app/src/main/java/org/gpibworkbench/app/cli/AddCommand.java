package org.gpibworkbench.app.cli;

import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.config.AdapterLimits;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.InterfaceType;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "add", description = "Add an interface. Its hardware may be off.")
final class AddCommand implements Subcommand {
    @Parameters(paramLabel = "GPIBn", description = "Its name, GPIB0 to GPIB98.")
    private InterfaceName name;

    @Option(
            names = "--type",
            required = true,
            paramLabel = "TYPE",
            description = "native, enet100, enet1000, prologix, vxi11 or simulator.")
    private InterfaceType type;

    @Option(names = "--board", paramLabel = "N", description = "The driver's number for the board. Default: n.")
    private Optional<String> board = Optional.empty();

    @Option(names = "--library", paramLabel = "FILE", description = "The driver's library. Default: the one installed.")
    private Optional<String> library = Optional.empty();

    @Option(names = "--host", paramLabel = "HOST", description = "A network adapter's name or IP address.")
    private Optional<String> host = Optional.empty();

    @Option(names = "--port", paramLabel = "N", description = "Its TCP port. Default: the usual one.")
    private Optional<String> port = Optional.empty();

    @Option(names = "--serial", paramLabel = "DEVICE", description = "The serial port of a Prologix or an AR488.")
    private Optional<String> serial = Optional.empty();

    @Option(names = "--baud", paramLabel = "N", description = "Its baud rate. Default: 115200.")
    private Optional<String> baud = Optional.empty();

    @Option(
            names = "--gateway-name",
            paramLabel = "NAME",
            description = "A gateway's name for its bus. Default: gpib0, hpib or gpib.")
    private Optional<String> gatewayName = Optional.empty();

    @Option(
            names = "--bench",
            paramLabel = "FILE",
            description = "A simulator's pyvisa-sim file. Default: the demo bench.")
    private Optional<String> bench = Optional.empty();

    @Option(
            names = "--auto-identify",
            negatable = true,
            description = "Send *IDN? after every scan. Default: on for a simulator only.")
    private Optional<Boolean> autoIdentify = Optional.empty();

    @Override
    public void run(CommandContext context) throws GpibException {
        Map<Field<?>, Optional<String>> given = Map.of(
                Fields.BOARD,
                board,
                Fields.LIBRARY,
                library,
                Fields.HOST,
                host,
                Fields.PORT,
                port,
                Fields.SERIAL,
                serial,
                Fields.BAUD,
                baud,
                Fields.GATEWAY_NAME,
                gatewayName,
                Fields.BENCH,
                bench,
                Fields.AUTO_IDENTIFY,
                autoIdentify.map(String::valueOf));
        InterfaceConfig config = InterfaceConfig.of(name, type);
        for (Map.Entry<Field<?>, Optional<String>> option : given.entrySet()) {
            Field<?> field = option.getKey();
            if (option.getValue().isPresent() && !config.fields().contains(field)) {
                throw GpibException.badInput(
                        "The type " + type.word() + " has no " + field + ".", "Leave out --" + field + ".");
            } else if (option.getValue().isPresent()) {
                config = new InterfaceConfig(
                        name,
                        config.settings().withText(field, option.getValue().get()));
            }
        }
        context.workbench().add(config, context.cancellation());
        context.console()
                .note("Added " + name + " to " + context.workbench().file().path() + ".");
        context.workbench().describeBench(config).forEach(context.console()::note);
        if (config.settings().has(Fields.HOST) && !AdapterLimits.caution(type).isEmpty()) {
            context.console().note(AdapterLimits.caution(type));
        }
    }
}
