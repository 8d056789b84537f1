package org.gpibworkbench.app.cli;

import java.nio.file.Path;
import java.util.List;
import org.gpibworkbench.bridge.config.ConfigDifference;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.gpibconf.ImportSource;
import org.gpibworkbench.bridge.config.gpibconf.ImportSources;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.GpibException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "import", description = "Import an exported configuration or a gpib.conf, and list what changes.")
final class ImportCommand implements Subcommand {
    @Parameters(
            arity = "0..*",
            paramLabel = "FILE",
            description = "The file; or with --from-driver, the names of renamed templates.")
    private List<String> arguments = List.of();

    @Option(names = "--from-driver", description = "Read the templates of NI's installed driver instead of a file.")
    private boolean fromDriver;

    @Option(
            names = "--replace",
            description = "Start from the defaults, instead of keeping what the file does not mention.")
    private boolean replace;

    @Option(
            names = {"-n", "--dry-run"},
            description = "Only list what would change.")
    private boolean dryRun;

    @Override
    public void run(CommandContext context) throws GpibException {
        if (!fromDriver && arguments.size() != 1) {
            throw GpibException.badInput("Import takes one file.", "Run gpibctl import --help for its usage.");
        }
        Workbench workbench = context.workbench();
        ImportSource read = fromDriver
                ? workbench.templatesInDriver(arguments, context.cancellation())
                : ImportSources.read(Path.of(arguments.get(0)), workbench.providers());
        ImportSource source = replace ? read.replacing() : read;

        Configuration before = workbench.file().load();
        ImportSource.Import preview = source.over(before);
        preview.warnings().forEach(warning -> context.console().note("Warning: " + warning));
        List<ConfigDifference> differences = ConfigDifference.between(before, preview.result());
        if (!dryRun) {
            workbench.update(current -> source.over(current).result());
        }
        differences.forEach(difference -> context.console().print(difference.toString()));
        context.console()
                .note(
                        differences.isEmpty()
                                ? "Nothing changes."
                                : dryRun
                                        ? "Nothing was saved."
                                        : "Imported into " + workbench.file().path() + ".");
    }
}
