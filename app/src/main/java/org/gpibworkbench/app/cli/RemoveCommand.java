package org.gpibworkbench.app.cli;

import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigEntry;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.SettingChanges;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "remove", description = "Remove an interface, a template or an alias.")
final class RemoveCommand implements Subcommand {
    @Parameters(paramLabel = "NAME", description = "Its name. A VISA name removes all of that instrument's settings.")
    private String name;

    @Override
    public void run(CommandContext context) throws GpibException {
        Workbench workbench = context.workbench();
        ConfigEntry entry = InterfaceName.isOne(name)
                ? InterfaceProviders.installedBoard(InterfaceName.parse(name))
                : workbench.form(name).entry();
        boolean aliasAlone = entry instanceof InstrumentConfig && !name.contains("::");
        workbench.update(
                aliasAlone && !entry.settings().without(Fields.ALIAS).equals(Settings.NONE)
                        ? ConfigEdits.change(entry, SettingChanges.NONE.reset(Fields.ALIAS))
                        : ConfigEdits.remove(entry));
        context.console().note("Removed " + (aliasAlone ? entry.get(Fields.ALIAS) : entry.title()) + ".");
    }
}
