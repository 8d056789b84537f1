package org.gpibworkbench.app.cli;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.config.SettingsForm;
import org.gpibworkbench.bridge.gpib.GpibException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "get", description = "Show the settings of an interface, template or instrument.")
final class GetCommand implements Subcommand {
    @Parameters(index = "0", paramLabel = "NAME", description = "GPIBn, a template's name, an alias or a VISA name.")
    private String name;

    @Parameters(index = "1", arity = "0..1", paramLabel = "KEY", description = "Print only this setting's value.")
    private Optional<String> key = Optional.empty();

    @Option(names = "--live", description = "Open the interface, and show its driver's current values.")
    private boolean live;

    @Option(names = "--explain", description = "Add each setting's meaning and default.")
    private boolean explain;

    @Override
    public void run(CommandContext context) throws GpibException {
        SettingsForm form = context.workbench().form(name);
        Settings values = live ? driverValues(form, context).over(form.values()) : form.values();
        if (key.isPresent() && !explain) {
            context.console().print(values.text(form.field(key.get())));
            return;
        }
        for (Field<?> field : key.isPresent() ? List.of(form.field(key.get())) : form.fields()) {
            context.console().print(field + "=" + values.text(field));
            if (explain) {
                String fallback = form.defaults().text(field);
                context.console()
                        .print("    " + field.label() + ". "
                                + form.unavailable()
                                        .getOrDefault(
                                                field,
                                                field.help()
                                                        + (fallback.isEmpty() ? "" : " Default: " + fallback + ".")));
            }
        }
        if (explain && form.entry() instanceof InterfaceConfig bus) {
            context.console().note(InterfaceProvider.of(bus).sharingNote());
        }
    }

    private static Settings driverValues(SettingsForm form, CommandContext context) throws GpibException {
        if (!(form.entry() instanceof InterfaceConfig config)) {
            throw GpibException.badInput("Only an interface has live settings.", "Leave out --live.");
        }
        return context.workbench()
                .bus(config)
                .liveSettings(context.cancellation())
                .values();
    }
}
