package org.gpibworkbench.app.cli;

import java.util.ArrayList;
import java.util.Optional;
import org.gpibworkbench.bridge.bench.Availability;
import org.gpibworkbench.bridge.bench.Inventory;
import org.gpibworkbench.bridge.config.Connection;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.GpibException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "interfaces", description = "List the interfaces, with type and state.")
final class InterfacesCommand implements Subcommand {
    private static final String ROW = "%-7s %-10s %-12s %s";

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public void run(Context context) throws GpibException {
        Console console = context.console();
        Inventory inventory = context.workbench().inventory(context.cancellation());
        var rows = new ArrayList<Row>();
        for (InterfaceConfig config : inventory.interfaces()) {
            rows.add(new Row(config, context.workbench().bus(config).availability(context.cancellation())));
        }
        if (json) {
            console.print(JsonObject.array(rows.stream().map(Row::json).toList()));
        } else {
            console.print(String.format(ROW, "NAME", "TYPE", "STATE", "THROUGH"));
            rows.forEach(row -> console.print(row.text()));
            rows.forEach(row -> row.availability()
                    .problem()
                    .ifPresent(problem -> console.note("\n" + row.config().name() + ": " + problem)));
        }
        if (inventory.interfaces().stream().allMatch(InterfaceConfig::isSimulated)) {
            inventory.driver().problem().ifPresent(problem -> console.note("\n" + problem));
        }
    }

    private record Row(InterfaceConfig config, Availability availability) {
        String state() {
            return availability.problem().isPresent() ? "unavailable" : "ready";
        }

        String text() {
            String through = config.isSimulated() ? "Simulated demo bench" : availability.driver();
            return String.format(ROW, config.name(), config.connection().type(), state(), through)
                    .stripTrailing();
        }

        JsonObject json() {
            Optional<Connection.Native> board =
                    config.connection() instanceof Connection.Native one ? Optional.of(one) : Optional.empty();
            return new JsonObject()
                    .put("name", config.name())
                    .put("type", config.connection().type())
                    .put("state", state())
                    .put("simulated", config.isSimulated())
                    .put("board", board.map(Connection.Native::board))
                    .put("library", board.flatMap(Connection.Native::library))
                    .put("problem", availability.problem());
        }
    }
}
