package org.gpibworkbench.app.cli;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.config.Field;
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

    /** Scripts rely on these keys being in every JSON object, as null where the interface's type has no such field. */
    private static final List<String> KEYS_OF_EVERY_ROW =
            List.of("board", "library", "host", "port", "serial", "bench");

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(
            names = "--check",
            description = "Connect to network and serial adapters too, which can disconnect another client.")
    private boolean check;

    @Override
    public void run(CommandContext context) throws GpibException {
        CliConsole console = context.console();
        InterfaceInventory inventory = context.workbench().inventory(context.cancellation());
        var rows = new ArrayList<Row>();
        for (InterfaceConfig config : inventory.interfaces()) {
            Bus bus = context.workbench().bus(config);
            boolean opening = check || !InterfaceProvider.of(config).connectsOnRequest();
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

    /** One interface in the list. The availability is empty for an adapter that was not connected to. */
    private record Row(InterfaceConfig config, Optional<InterfaceAvailability> availability) {
        Optional<Problem> problem() {
            return availability.flatMap(InterfaceAvailability::problem);
        }

        String state() {
            return availability.isEmpty() ? "unchecked" : problem().isPresent() ? "unavailable" : "ready";
        }

        String text() {
            String driver = availability.map(InterfaceAvailability::driver).orElse("");
            String through = InterfaceProvider.of(config).describeRoute(config.settings(), driver);
            return String.format(ROW, config.name(), config.type().id(), state(), through)
                    .stripTrailing();
        }

        JsonObject json() {
            var object = new JsonObject()
                    .put("name", config.name())
                    .put("type", config.type().id())
                    .put("state", state())
                    .put("simulated", config.isSimulated());
            Map<String, Object> values = new LinkedHashMap<>();
            KEYS_OF_EVERY_ROW.forEach(key -> values.put(key, Optional.empty()));
            config.type().fields().forEach(field -> values.put(field.key(), jsonValue(field)));
            values.forEach(object::put);
            return object.put("problem", problem());
        }

        /** A field that is not set is null. Numbers and switches keep their types, and the rest is text as in the file. */
        private Object jsonValue(Field<?> field) {
            if (!config.settings().has(field)) {
                return Optional.empty();
            }
            Object value =
                    config.get(field) instanceof Optional<?> optional ? optional.orElseThrow() : config.get(field);
            return value instanceof Number || value instanceof Boolean
                    ? value
                    : config.settings().text(field);
        }
    }
}
