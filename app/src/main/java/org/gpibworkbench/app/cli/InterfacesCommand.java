package org.gpibworkbench.app.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.InterfaceAvailability;
import org.gpibworkbench.bridge.core.InterfaceInventory;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "interfaces", description = "List the interfaces, with type and state.")
final class InterfacesCommand implements Subcommand {
    private static final String ROW = "%-7s %-10s %-12s %s";

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(
            names = "--check",
            description = "Connect to network and serial adapters too, which can displace another client.")
    private boolean check;

    @Override
    public void run(CommandContext context) throws GpibException {
        CliConsole console = context.console();
        InterfaceInventory inventory = context.workbench().inventory(context.cancellation());
        var rows = new ArrayList<Row>();
        for (InterfaceConfig config : inventory.interfaces()) {
            Bus bus = context.workbench().bus(config);
            boolean opening = check || !config.type().isRemote();
            rows.add(new Row(
                    config, opening ? Optional.of(bus.availability(context.cancellation())) : Optional.empty()));
        }
        if (json) {
            console.print(JsonObject.array(rows.stream().map(Row::json).toList()));
        } else {
            console.print(String.format(ROW, "NAME", "TYPE", "STATE", "THROUGH"));
            rows.forEach(row -> console.print(row.text()));
            rows.forEach(row -> row.problem()
                    .ifPresent(problem -> console.note("\n" + row.config().name() + ": " + problem)));
        }
        if (inventory.interfaces().stream().allMatch(InterfaceConfig::isSimulated)) {
            inventory.driver().problem().ifPresent(problem -> console.note("\n" + problem));
        }
    }

    /** The availability is empty for an adapter that was left alone. */
    private record Row(InterfaceConfig config, Optional<InterfaceAvailability> availability) {
        Optional<Problem> problem() {
            return availability.flatMap(InterfaceAvailability::problem);
        }

        String state() {
            return availability.isEmpty() ? "unchecked" : problem().isPresent() ? "unavailable" : "ready";
        }

        String text() {
            String driver = availability.map(InterfaceAvailability::driver).orElse("");
            String through = config.isSimulated()
                    ? "Simulated "
                            + config.get(Fields.BENCH)
                                    .map(file -> "bench " + file)
                                    .orElse(config.place().toLowerCase(Locale.ROOT))
                    : config.type().isRemote() ? config.place() + "  " + driver : driver;
            return String.format(ROW, config.name(), config.type().word(), state(), through)
                    .stripTrailing();
        }

        JsonObject json() {
            var object = new JsonObject()
                    .put("name", config.name())
                    .put("type", config.type().word())
                    .put("state", state())
                    .put("simulated", config.isSimulated());
            for (Field<?> field :
                    List.of(Fields.BOARD, Fields.LIBRARY, Fields.HOST, Fields.PORT, Fields.SERIAL, Fields.BENCH)) {
                object.put(field.key(), config.settings().has(field) ? config.get(field) : Optional.empty());
            }
            return object.put("problem", problem());
        }
    }
}
