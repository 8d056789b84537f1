package org.gpibworkbench.app.cli;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.gpibworkbench.bridge.config.ConfigFormat;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.gpibconf.GpibConfExport;
import org.gpibworkbench.bridge.gpib.GpibException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(name = "export", description = "Print the configuration, or bring a gpib.conf up to date.")
final class ExportCommand implements Subcommand {
    private static final String YAML = "yaml";
    private static final String GPIB_CONF = "gpib.conf";

    @Option(names = "--format", paramLabel = "FORMAT", description = "yaml, the default, or gpib.conf.")
    private Optional<String> format = Optional.empty();

    @Option(
            names = "--update",
            paramLabel = "FILE",
            description = "Change this gpib.conf, keeping a backup, and print the diff.")
    private Optional<Path> update = Optional.empty();

    @Option(
            names = {"-n", "--dry-run"},
            description = "With --update, only print the diff.")
    private boolean dryRun;

    @Override
    public void run(CommandContext context) throws GpibException {
        String chosen = format.orElse(update.isPresent() ? GPIB_CONF : YAML).toLowerCase(Locale.ROOT);
        Configuration configuration = context.workbench().file().load();
        CliConsole console = context.console();
        if (chosen.equals(YAML) && update.isEmpty()) {
            console.document(ConfigFormat.write(configuration));
        } else if (!chosen.equals(GPIB_CONF)) {
            throw GpibException.badInput(
                    "\"" + chosen + "\" is not a format that can be " + (update.isPresent() ? "updated." : "exported."),
                    update.isPresent() ? "Use gpib.conf." : "Use yaml or gpib.conf.");
        } else if (update.isEmpty()) {
            GpibConfExport export = GpibConfExport.fresh(configuration);
            export.notes().forEach(console::note);
            console.document(export.text());
        } else {
            GpibConfExport export = GpibConfExport.updating(update.get(), configuration);
            console.document(export.diff());
            export.notes().forEach(console::note);
            if (export.changesNothing()) {
                console.note("Nothing changes.");
            } else if (!dryRun) {
                console.note("Updated. The old file is " + export.install() + ".");
            }
        }
    }
}
