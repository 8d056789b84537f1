package org.gpibworkbench.app.cli;

import org.gpibworkbench.bridge.bench.Workbench;
import org.gpibworkbench.bridge.config.Changes;
import org.gpibworkbench.bridge.config.Edits;
import org.gpibworkbench.bridge.config.Entry;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.support.InterfaceType;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "remove", description = "Remove an interface, a template or an alias.")
final class RemoveCommand implements Subcommand {
    @Parameters(paramLabel = "NAME", description = "Its name. A VISA name removes all of that instrument's settings.")
    private String name;

    @Override
    public void run(Context context) throws GpibException {
        Workbench workbench = context.workbench();
        Entry entry = InterfaceName.isOne(name)
                ? InterfaceConfig.of(InterfaceName.parse(name), InterfaceType.NATIVE)
                : workbench.form(name).entry();
        boolean aliasAlone = entry instanceof InstrumentConfig && !name.contains("::");
        workbench.update(
                aliasAlone && !entry.settings().without(Fields.ALIAS).equals(Settings.NONE)
                        ? Edits.change(entry, Changes.NONE.reset(Fields.ALIAS))
                        : Edits.remove(entry));
        context.console().note("Removed " + (aliasAlone ? entry.get(Fields.ALIAS) : entry.title()) + ".");
    }
}
