package org.gpibworkbench.bridge.config.gpibconf;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.ConfigEntry;
import org.gpibworkbench.bridge.config.ConfigFormat;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.DeviceTemplate;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.InstrumentConfig;
import org.gpibworkbench.bridge.config.InterfaceType;
import org.gpibworkbench.bridge.config.TextFile;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/** Creates import sources. It detects a file's format from its content where possible. */
public final class ImportSources {
    private static final String KIND = "file";
    private static final Pattern GPIB_CONF = Pattern.compile("(?i)/[*/]|(interface|device)\\s*(\\{|/[*/]|#|$)");
    private static final Pattern INI = Pattern.compile(";|\\[[\\w .-]+]$");

    private ImportSources() {}

    /** Reads an exported configuration, whose interfaces may have these types, or a gpib.conf. */
    public static ImportSource read(Path file, List<? extends InterfaceType> types) throws GpibException {
        byte[] bytes = TextFile.read(file, KIND);
        try {
            String first = ConfFile.decode(bytes)
                    .text()
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .findFirst()
                    .orElse("");
            if (GPIB_CONF.matcher(first).lookingAt()
                    || (first.isEmpty() && file.toString().endsWith(".conf"))) {
                InterfaceType boardType = types.stream()
                        .filter(InterfaceType::isDriverBoard)
                        .findFirst()
                        .orElseThrow();
                return new ConfImport(ConfFile.read(bytes), boardType);
            } else if (INI.matcher(first).lookingAt()) {
                throw GpibException.badInput(new Problem(
                        file + " cannot be imported.",
                        "It may be NI's own configuration file, whose format is not publicly known.",
                        "Read the templates from the installed driver instead: File > Import offers that,"
                                + " as does gpibctl import --from-driver."));
            }
            return yaml(file, TextFile.decode(bytes).text(), types);
        } catch (ConfigSyntaxException error) {
            throw error.in(KIND, file, "");
        }
    }

    /** Returns a source that imports templates, except those whose names are already used as aliases or board names. */
    public static ImportSource ofTemplates(List<DeviceTemplate> templates, List<String> warnings) {
        return current -> {
            Map<String, ConfigEntry> taken = current.names();
            List<String> all = new ArrayList<>(warnings);
            List<DeviceTemplate> free = new ArrayList<>();
            for (DeviceTemplate template : templates) {
                if (taken.get(template.id()) instanceof InstrumentConfig instrument) {
                    all.add(template.name() + " is left out, because that is the alias of " + instrument.resource()
                            + ".");
                } else if (current.withBoardName(template.name()).isPresent()) {
                    all.add(template.name() + " is left out, because that is the board name of "
                            + current.withBoardName(template.name())
                                    .orElseThrow()
                                    .name() + ".");
                } else {
                    free.add(template);
                }
            }
            return new ImportSource.Import(current.withAll(free), all);
        };
    }

    private static ImportSource yaml(Path file, String text, List<? extends InterfaceType> types)
            throws ConfigSyntaxException, GpibException {
        if (!new ConfigFormat(file, Configuration.DEFAULT, types).read(text).recognised()) {
            throw GpibException.badInput(
                    file + " holds no configuration.", "Name a file that GPIB Workbench exported, or a gpib.conf.");
        }
        return current -> {
            try {
                ConfigFormat.Document document = new ConfigFormat(file, current, types).read(text);
                Stream<String> ignored = document.warnings().stream()
                        .map(warning -> warning.toString().replace('\n', ' '));
                return new ImportSource.Import(
                        document.configuration(),
                        Stream.concat(ignored, missingFiles(document.configuration()))
                                .toList());
            } catch (ConfigSyntaxException error) {
                throw error.in(KIND, file, "");
            }
        };
    }

    private static Stream<String> missingFiles(Configuration configuration) {
        return configuration.interfaces().stream()
                .flatMap(bus -> bus.fields().stream()
                        .filter(field -> field.input() == Field.Input.FILE
                                && bus.settings().has(field))
                        .filter(field -> Files.notExists(Path.of(bus.settings().text(field))))
                        .map(field -> "The " + field + " of " + bus.name() + ", "
                                + bus.settings().text(field) + ", is not on this machine."));
    }
}
