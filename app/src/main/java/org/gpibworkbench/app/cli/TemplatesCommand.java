package org.gpibworkbench.app.cli;

import java.util.List;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.DeviceTemplate;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "templates", description = "List the device templates.")
final class TemplatesCommand implements Subcommand {
    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Option(names = "--restore", description = "First restore any of DEV1 to DEV32 that are missing.")
    private boolean restore;

    @Override
    public void run(CommandContext context) throws GpibException {
        if (restore) {
            context.workbench().update(ConfigEdits.restoreStandardTemplates());
        }
        List<DeviceTemplate> templates = context.workbench().configuration().templates();
        if (json) {
            context.console()
                    .print(JsonObject.array(
                            templates.stream().map(TemplatesCommand::json).toList()));
            return;
        }
        int width = templates.stream()
                .mapToInt(template -> template.name().length())
                .max()
                .orElse(0);
        String row = "%-" + Math.max(width, "NAME".length()) + "s  %-22s %-8s %s";
        context.console().print(String.format(row, "NAME", "RESOURCE", "TIMEOUT", "OTHER SETTINGS"));
        for (DeviceTemplate template : templates) {
            context.console()
                    .print(String.format(
                                    row,
                                    template.name(),
                                    template.resource(),
                                    template.get(Fields.TIMEOUT).word(),
                                    template.describeOtherSettings())
                            .stripTrailing());
        }
    }

    private static JsonObject json(DeviceTemplate template) {
        Settings settings = template.settings();
        var object = new JsonObject().put("name", template.name()).put("resource", template.resource());
        for (Field<?> field : template.fields()) {
            Object value = settings.get(field);
            object.put(
                    field.key(),
                    field.equals(Fields.SECONDARY)
                            ? template.resource().address().secondary()
                            : value instanceof Timeout timeout ? timeout.word() : value);
        }
        return object;
    }
}
