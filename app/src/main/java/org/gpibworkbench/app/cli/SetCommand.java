package org.gpibworkbench.app.cli;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.DeviceTemplate;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.NameRules;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.config.SettingsForm;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.gpib.support.Durations;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "set",
        description = "Change the settings of an interface, template or instrument.",
        footer = {
            "",
            "gpibctl get NAME --explain lists the keys. name=NEW renames.",
            "A new name with primary=N, or with --from, makes a template."
        })
final class SetCommand implements Subcommand {
    private static final String DEFAULT = "default";

    @Parameters(index = "0", paramLabel = "NAME", description = "GPIBn, a template's name, an alias or a VISA name.")
    private String name;

    @Parameters(
            index = "1..*",
            paramLabel = "KEY=VALUE",
            description = "A setting, such as timeout=3s. KEY=default restores its default.")
    private List<String> assignments = List.of();

    @Option(names = "--defaults", description = "First restore every default except the name and the connection.")
    private boolean defaults;

    @Option(
            names = "--from",
            paramLabel = "OTHER",
            description = "Make NAME a template like this template or instrument.")
    private Optional<String> from = Optional.empty();

    @Override
    public void run(CommandContext context) throws GpibException {
        if (assignments.isEmpty() && !defaults && from.isEmpty()) {
            throw GpibException.badInput("There is nothing to set.", "Give KEY=VALUE, such as timeout=3s.");
        }
        Workbench workbench = context.workbench();
        Optional<DeviceTemplate> created = newTemplate(workbench);
        SettingsForm form = created.isPresent() ? SettingsForm.of(created.get()) : workbench.form(name);
        SettingChanges changes = changes(form, context.console());
        if (created.isPresent()) {
            workbench.update(current -> ConfigEdits.change(form.entry(), changes)
                    .apply(ConfigEdits.add(form.entry()).apply(current)));
            context.console().note("Added the template " + form.entry().title() + ".");
            return;
        }
        workbench.change(form.entry(), changes, context.cancellation());
        if (form.entry() instanceof InterfaceConfig) {
            InterfaceConfig changed = workbench.find(
                    changes.applyTo(form.saved()).over(form.defaults()).get(Fields.INTERFACE_NAME));
            InterfaceProvider provider = InterfaceProvider.of(changed);
            if (changes.fields().stream().anyMatch(field -> field.input() == Field.Input.FILE)) {
                provider.describeFiles(changed).forEach(context.console()::note);
            }
            if (!provider.connectsOnRequest()) {
                tryOnDriver(changed, changes, context);
            }
        }
    }

    private Optional<DeviceTemplate> newTemplate(Workbench workbench) throws GpibException {
        if (from.isPresent()) {
            return Optional.of(DeviceTemplate.like(
                    NameRules.parse(name), workbench.form(from.get()).entry(), workbench.configuration()));
        }
        boolean unknown = !InterfaceName.isOne(name)
                && !name.contains("::")
                && workbench.configuration().named(name).isEmpty();
        return unknown && assignments.stream().anyMatch(typed -> typed.matches("(?i)(primary|pad) *=.*"))
                ? Optional.of(new DeviceTemplate(NameRules.parse(name), Settings.NONE))
                : Optional.empty();
    }

    private SettingChanges changes(SettingsForm form, CliConsole console) throws GpibException {
        SettingChanges changes = SettingChanges.NONE;
        for (Field<?> field : defaults ? form.restorable() : List.<Field<?>>of()) {
            changes = changes.reset(field);
        }
        for (String typed : assignments) {
            String[] parts = typed.split("=", 2);
            if (parts.length < 2) {
                throw GpibException.badInput(
                        "\"" + typed + "\" is not KEY=VALUE.",
                        "Write it as in timeout=3s, with no spaces around the =.");
            }
            Field<?> field = form.field(parts[0]);
            if (parts[1].equalsIgnoreCase(DEFAULT) && field.group() != Field.Group.NAME) {
                changes = changes.reset(field);
                continue;
            }
            changes = changes.setText(field, parts[1]);
            String reason = form.unavailable().get(field);
            if (reason != null
                    && !changes.values().get(field).equals(form.values().get(field))) {
                throw GpibException.badInput(
                        field + " cannot be changed on " + form.entry().title() + ".", reason);
            } else if (reason != null) {
                changes = changes.without(field);
            } else if (changes.values().get(field) instanceof Timeout step
                    && !Durations.parse(parts[1])
                            .map(Optional::of)
                            .orElse(step.duration())
                            .equals(step.duration())) {
                console.note(field + " is " + step.word() + ", the next step that GPIB drivers have.");
            }
        }
        return changes;
    }

    /**
     * Tries the changed settings on the driver. They stay saved whatever the outcome, and are applied each time the
     * interface is opened.
     */
    private static void tryOnDriver(InterfaceConfig config, SettingChanges changes, CommandContext context)
            throws GpibException {
        if (changes.fields().stream().anyMatch(field -> field.option().isPresent())) {
            Bus bus = context.workbench().bus(config);
            bus.availability(context.cancellation())
                    .problem()
                    .ifPresent(problem ->
                            context.console().note("Saved, but not tried on the driver. " + problem.headline()));
        }
    }
}
