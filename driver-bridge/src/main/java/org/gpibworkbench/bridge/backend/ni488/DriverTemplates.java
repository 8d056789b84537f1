package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.DeviceTemplate;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.NameRules;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.config.gpibconf.ImportSource;
import org.gpibworkbench.bridge.config.gpibconf.ImportSources;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Driver;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Problem;

/** Reads the templates of NI's driver through {@code ibfind} and {@code ibask}, since its own file has no known format. */
public final class DriverTemplates {
    private DriverTemplates() {}

    /**
     * Reads the templates DEV1 to DEV32 and those in {@code otherNames}, because a driver cannot list its template
     * names.
     */
    public static ImportSource read(
            Path library, List<String> otherNames, Configuration current, Cancellation cancellation)
            throws GpibException {
        List<DeviceTemplate> found = new ArrayList<>();
        List<String> warnings = new ArrayList<>();
        try (var driver = new LibraryProcess(library)) {
            if (driver.library(cancellation).flavour() == LibraryFlavour.LINUX_GPIB) {
                throw GpibException.badInput(new Problem(
                        "Templates cannot be read from the linux-gpib driver.",
                        "Opening a template can clear its instrument or send it a string.",
                        "Import its gpib.conf instead, which is in /etc or /usr/local/etc."));
            }
            for (String name : Stream.concat(
                            DeviceTemplate.STANDARD.stream().map(DeviceTemplate::name), otherNames.stream())
                    .toList()) {
                Optional<DeviceTemplate> template = read(driver, NameRules.parse(name), current, cancellation);
                template.ifPresent(found::add);
                if (template.isEmpty() && otherNames.contains(name)) {
                    warnings.add("The driver cannot open a device named " + name + ".");
                }
            }
        }
        Problems.throwIfCancelled(cancellation);
        if (found.size() < DeviceTemplate.STANDARD.size()) {
            warnings.add("The driver returned " + found.size()
                    + " templates. A renamed template must be requested by name, and a template on a missing"
                    + " board may not open.");
        }
        return ImportSources.ofTemplates(found, warnings);
    }

    private static Optional<DeviceTemplate> read(
            Driver driver, String name, Configuration current, Cancellation cancellation) {
        Result opened = driver.call(Call.ibfind(name), cancellation);
        if (opened.failed()) {
            return Optional.empty();
        }
        Settings settings = Settings.NONE;
        for (Field<?> field : DeviceTemplate.FIELDS) {
            if (field.option().isPresent()) {
                Result asked =
                        driver.call(Call.ibask(opened.value(), field.option().get()), cancellation);
                settings = asked.failed() ? settings : settings.withNumber(field, asked.value());
            }
        }
        Result board = driver.call(Call.ibask(opened.value(), Option.BNA), cancellation);
        driver.call(Call.ibonl(opened.value(), false), cancellation);
        return board.failed() || board.value() < 0 || board.value() > InterfaceName.MAX || !settings.has(Fields.PRIMARY)
                ? Optional.empty()
                : Optional.of(
                        new DeviceTemplate(name, settings.with(Fields.INTERFACE, current.nameOfBoard(board.value()))));
    }
}
