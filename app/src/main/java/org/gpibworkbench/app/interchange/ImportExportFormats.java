package org.gpibworkbench.app.interchange;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.app.interchange.ImportExportFormat.Browse;
import org.gpibworkbench.app.interchange.ImportExportFormat.Plan;
import org.gpibworkbench.app.settings.ConfigurationViewModel.Notice;
import org.gpibworkbench.bridge.config.ConfigDifference;
import org.gpibworkbench.bridge.config.ConfigFormat;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.TypedPath;
import org.gpibworkbench.bridge.config.gpibconf.GpibConfExport;
import org.gpibworkbench.bridge.config.gpibconf.ImportSource;
import org.gpibworkbench.bridge.config.gpibconf.ImportSources;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.util.io.AtomicFile;
import org.gpibworkbench.bridge.util.io.FileFailure;

/** Creates the choices of the Import and Export dialogs. */
final class ImportExportFormats {
    private static final String NOTHING = "Nothing would change.";

    private final Workbench workbench;

    ImportExportFormats(Workbench workbench) {
        this.workbench = workbench;
    }

    List<ImportExportFormat> imports() {
        return List.of(
                new ImportExportFormat(
                        "Add from an exported configuration or a gpib.conf",
                        "The file",
                        Browse.OPEN,
                        "Import",
                        (typed, cancellation) -> importing(ImportSources.read(path(typed), workbench.providers()))),
                new ImportExportFormat(
                        "Replace everything with such a file",
                        "The file",
                        Browse.OPEN,
                        "Replace",
                        (typed, cancellation) -> importing(ImportSources.read(path(typed), workbench.providers())
                                .replacing())),
                new ImportExportFormat(
                        "Read the templates of NI's installed driver",
                        "Other template names besides DEV1 to DEV32, separated by commas",
                        Browse.NOT_A_FILE,
                        "Import",
                        (typed, cancellation) -> importing(workbench.templatesInDriver(names(typed), cancellation))));
    }

    List<ImportExportFormat> exports() {
        return List.of(
                new ImportExportFormat(
                        "The whole configuration, for another machine",
                        "The file to write, such as bench.yaml",
                        Browse.SAVE,
                        "Export",
                        (typed, cancellation) -> writing(
                                path(typed), ConfigFormat.write(workbench.file().load()), List.of())),
                new ImportExportFormat(
                        "A new gpib.conf, for linux-gpib",
                        "The file to write",
                        Browse.SAVE,
                        "Export",
                        (typed, cancellation) -> {
                            GpibConfExport export =
                                    GpibConfExport.fresh(workbench.file().load());
                            return writing(path(typed), export.text(), export.notes());
                        }),
                new ImportExportFormat(
                        "Update an existing gpib.conf",
                        "Such as /etc/gpib.conf",
                        Browse.OPEN,
                        "Update",
                        (typed, cancellation) -> updating(path(typed))));
    }

    private Plan importing(ImportSource source) throws GpibException {
        Configuration before = workbench.file().load();
        ImportSource.Import preview = source.over(before);
        List<String> lines = ConfigDifference.between(before, preview.result()).stream()
                .map(ConfigDifference::toString)
                .toList();
        ImportExportFormat.Step step = () -> new Notice(
                "Imported " + lines.size() + (lines.size() == 1 ? " change." : " changes."),
                Optional.of(workbench.update(current -> source.over(current).result())));
        return new Plan(
                lines.isEmpty() ? NOTHING : String.join("\n", lines),
                preview.warnings(),
                Optional.of(step).filter(any -> !lines.isEmpty()));
    }

    private Plan updating(Path file) throws GpibException {
        GpibConfExport export = GpibConfExport.updating(file, workbench.file().load());
        ImportExportFormat.Step step =
                () -> new Notice("Updated " + file + ". The old file is " + export.install() + ".", Optional.empty());
        return new Plan(
                export.changesNothing() ? NOTHING : export.diff(),
                export.notes(),
                Optional.of(step).filter(any -> !export.changesNothing()));
    }

    private static Plan writing(Path file, String text, List<String> notes) {
        Stream<String> replaces = Files.exists(file)
                ? Stream.of(file + " exists. It will be replaced, and a backup kept.")
                : Stream.empty();
        return new Plan(text, Stream.concat(replaces, notes.stream()).toList(), Optional.of(() -> {
            try {
                if (Files.isRegularFile(file)) {
                    AtomicFile.backUp(file, "bak");
                }
                AtomicFile.write(file, text.getBytes(StandardCharsets.UTF_8));
                return new Notice("Exported to " + file + ".", Optional.empty());
            } catch (IOException e) {
                throw FileFailure.unwritable(file, e);
            }
        }));
    }

    private static Path path(String typed) throws GpibException {
        return TypedPath.parse(typed)
                .orElseThrow(() -> GpibException.badInput("No file is named.", "Type its name, or press Browse."));
    }

    private static List<String> names(String typed) {
        return Stream.of(typed.split(","))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }
}
