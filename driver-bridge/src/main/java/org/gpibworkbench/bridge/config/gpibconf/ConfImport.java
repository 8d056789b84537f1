package org.gpibworkbench.bridge.config.gpibconf;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.DeviceTemplate;
import org.gpibworkbench.bridge.config.Field;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.InterfaceType;
import org.gpibworkbench.bridge.config.NameRules;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;

/** Imports a gpib.conf. Each interface block becomes an interface, and each device block becomes a template. */
record ConfImport(ConfFile file, InterfaceType boardType) implements ImportSource {
    @Override
    public Import over(Configuration current) throws GpibException {
        List<String> warnings = new ArrayList<>(file.diagnostics().warnings());
        List<InterfaceConfig> interfaces = new ArrayList<>();
        for (ConfBlock block : file.interfaces().values()) {
            InterfaceName name = current.nameOfBoard(block.minor());
            InterfaceConfig existing = current.find(name).orElse(InterfaceConfig.of(name, boardType));
            if (existing.isBoard(block.minor()) && !name.equals(InterfaceName.DEMO)) {
                settingsOf(block, warnings)
                        .ifPresent(
                                settings -> interfaces.add(existing.withSettings(settings.over(existing.settings()))));
            } else {
                warnings.add(name + " is already something other than board " + block.minor()
                        + " of a native driver, so it stays as it is. The devices of that board are put on it.");
            }
        }
        List<DeviceTemplate> templates = new ArrayList<>();
        for (ConfBlock block : file.devices().values()) {
            try {
                String name = NameRules.parse(block.name());
                settingsOf(block, warnings)
                        .ifPresent(settings -> templates.add(new DeviceTemplate(
                                name, settings.with(Fields.INTERFACE, current.nameOfBoard(block.minor())))));
            } catch (GpibException e) {
                warnings.add(
                        leftOut(block, e.problem().what() + " " + e.problem().remedy()));
            }
        }
        Configuration named = withBoardNames(current.withAll(interfaces), warnings);
        return ImportSources.ofTemplates(templates, warnings).over(named);
    }

    /** An interface that is not a native board gets its block's name too, so that programs find it by that name. */
    private Configuration withBoardNames(Configuration imported, List<String> warnings) {
        Configuration result = imported;
        Map<InterfaceName, ConfBlock> named = new LinkedHashMap<>();
        // The old names are removed first, because the file may have moved a name from one board to another.
        for (ConfBlock block : file.interfaces().values()) {
            Optional<InterfaceConfig> bus = imported.find(imported.nameOfBoard(block.minor()));
            if (bus.isPresent() && !block.name().isBlank()) {
                named.put(bus.get().name(), block);
                Settings unnamed = bus.get().settings().only(field -> !field.equals(Fields.BOARD_NAME));
                result = result.with(bus.get().withSettings(unnamed));
            }
        }
        for (Map.Entry<InterfaceName, ConfBlock> entry : named.entrySet()) {
            InterfaceConfig bus = result.find(entry.getKey()).orElseThrow();
            ConfBlock block = entry.getValue();
            try {
                // The default name, gpibN, is not stored, because ibfind always accepts it.
                if (!NameRules.fold(block.name()).equals(bus.id())) {
                    result = result.with(bus.with(Fields.BOARD_NAME, Fields.BOARD_NAME.parse(block.name())))
                            .checked();
                }
            } catch (GpibException e) {
                warnings.add("Line " + block.line() + ": The interface's name is left out. "
                        + e.problem().what() + " " + e.problem().remedy());
            }
        }
        return result;
    }

    /**
     * Returns a block's settings. If an interface omits pad or master they stay unset, because gpib_config's command
     * line may supply them.
     */
    private static Optional<Settings> settingsOf(ConfBlock block, List<String> warnings) {
        Settings settings = Settings.NONE;
        for (ConfKey key : ConfKey.values()) {
            Optional<Field<?>> field = key.field(block.isInterface());
            Optional<String> value = block.value(key).map(ConfValues::unquote);
            try {
                if (field.isPresent() && value.isPresent()) {
                    boolean noSecondary = key == ConfKey.SAD && value.get().equals("0");
                    settings = settings.withText(field.get(), noSecondary ? "none" : value.get());
                }
            } catch (GpibException e) {
                warnings.add(
                        leftOut(block, e.problem().what() + " " + e.problem().remedy()));
                return Optional.empty();
            }
        }
        return Optional.of(settings);
    }

    private static String leftOut(ConfBlock block, String why) {
        return "Line " + block.line() + ": The block is left out. " + why;
    }
}
