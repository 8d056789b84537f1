package org.gpibworkbench.bridge.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.config.Connection.Native;
import org.gpibworkbench.bridge.config.Connection.Simulator;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.ScalarNode;

/** Version 1 of the file: which keys there are and what they mean. */
final class ConfigFormat {
    private static final int CURRENT_VERSION = 1;

    private static final String VERSION = "version";
    private static final String INTERFACES = "interfaces";
    private static final String TYPE = "type";
    private static final String BOARD = "board";
    private static final String LIBRARY = "library";
    private static final String AUTO_IDENTIFY = "auto-identify";

    private static final String VERSION_LINE = VERSION + ": " + CURRENT_VERSION;
    private static final String INTERFACE_LINE = "GPIB0:";
    private static final String TYPE_LINE = TYPE + ": " + Native.TYPE;

    private final Path file;

    /** The file is only what relative paths start from; it is not touched. */
    ConfigFormat(Path file) {
        this.file = file;
    }

    Configuration read(String text) throws Fault {
        Optional<Node> document = YamlText.parse(text);
        if (document.isEmpty()) {
            return Configuration.EMPTY;
        }
        Section root = Section.of(document.get(), VERSION_LINE);
        checkVersion(root);
        Section interfaces = root.section(INTERFACES, INTERFACE_LINE);
        List<InterfaceConfig> configs = new ArrayList<>();
        for (Map.Entry<InterfaceName, ScalarNode> named : keysByName(interfaces).entrySet()) {
            ScalarNode key = named.getValue();
            configs.add(readInterface(named.getKey(), key, interfaces.section(key.getValue(), TYPE_LINE)));
        }
        return new Configuration(configs);
    }

    /** Changes the text that holds one configuration as little as it takes to hold another. */
    String rewrite(String text, Configuration before, Configuration after) throws Fault {
        String source = completed(text);
        Node original = YamlText.parseWithComments(source).orElseThrow();
        Section root = Section.of(original, VERSION_LINE);
        if (root.find(VERSION).isEmpty()) {
            root.put(VERSION, CURRENT_VERSION);
        }
        Section interfaces = root.section(INTERFACES, INTERFACE_LINE);
        writeInterfaces(interfaces, before, after);
        root.put(INTERFACES, interfaces);
        Node edited = root.toNode();
        Section.copyComments(original, edited);
        return YamlText.format(edited) + YamlText.strayComments(source);
    }

    /** Ends the last line, and gives a file that has nothing but comments a node for them to stay with. */
    private static String completed(String text) throws Fault {
        String ended = text.isEmpty() || text.endsWith("\n") ? text : text + "\n";
        return YamlText.parse(ended).isPresent() ? ended : ended + VERSION_LINE + "\n";
    }

    private static void checkVersion(Section root) throws Fault {
        Optional<Setting> setting = root.find(VERSION);
        if (setting.isEmpty()) {
            return;
        }
        int version = setting.get().number(1, Integer.MAX_VALUE, "Use \"" + VERSION_LINE + "\".");
        if (version > CURRENT_VERSION) {
            throw new Fault(
                    setting.get().value(),
                    "The file has version " + version + ", from a newer GPIB Workbench. This one reads version "
                            + CURRENT_VERSION + ".",
                    "Update GPIB Workbench, or name another file with --config.");
        }
    }

    private static Map<InterfaceName, ScalarNode> keysByName(Section interfaces) throws Fault {
        Map<InterfaceName, ScalarNode> keys = new LinkedHashMap<>();
        for (ScalarNode key : interfaces.keys()) {
            try {
                ScalarNode first = keys.put(InterfaceName.parse(key.getValue()), key);
                if (first != null) {
                    throw Section.duplicate(key, first);
                }
            } catch (GpibException e) {
                throw new Fault(key, e.problem().what(), e.problem().remedy());
            }
        }
        return keys;
    }

    private InterfaceConfig readInterface(InterfaceName name, Node key, Section settings) throws Fault {
        Setting type = settings.find(TYPE)
                .orElseThrow(() -> new Fault(
                        key,
                        name + " has no type.",
                        "Add \"type: native\" or \"type: simulator\", indented below it."));
        if (name.equals(InterfaceName.DEMO) && !type.word().equals(Simulator.TYPE)) {
            throw type.refused(name + " is the demo bench, and always a simulator. Use another name for hardware.");
        }
        Connection connection = switch (type.word()) {
            case Native.TYPE -> readNative(name, settings);
            case Simulator.TYPE -> new Simulator();
            default -> throw type.refused("Use native or simulator.");
        };
        InterfaceConfig config = InterfaceConfig.of(name, connection);
        Optional<Setting> autoIdentify = settings.find(AUTO_IDENTIFY);
        return autoIdentify.isPresent()
                ? config.withAutoIdentify(autoIdentify.get().flag())
                : config;
    }

    private Native readNative(InterfaceName name, Section settings) throws Fault {
        Optional<Setting> board = settings.find(BOARD);
        Optional<Setting> library = settings.find(LIBRARY);
        return new Native(
                board.isPresent()
                        ? board.get().number(0, Native.MAX_BOARD, "Use a number from 0 to " + Native.MAX_BOARD + ".")
                        : name.number(),
                library.isPresent() ? Optional.of(library.get().path(file)) : Optional.empty());
    }

    private static void writeInterfaces(Section interfaces, Configuration before, Configuration after) throws Fault {
        Map<InterfaceName, String> spellings = new HashMap<>();
        keysByName(interfaces).forEach((name, key) -> spellings.put(name, key.getValue()));
        spellings.forEach((name, key) -> {
            if (after.find(name).isEmpty()) {
                interfaces.remove(key);
            }
        });
        for (InterfaceConfig config : after.interfaces()) {
            Optional<InterfaceConfig> old = before.find(config.name());
            if (!old.equals(Optional.of(config))) {
                String key = spellings.getOrDefault(config.name(), config.name().toString());
                Section settings = interfaces.section(key, TYPE_LINE);
                writeSettings(settings, old.map(ConfigFormat::valuesOf).orElse(Map.of()), config);
                interfaces.put(key, settings);
            }
        }
    }

    /** A value that has not changed stays as it was typed, such as {@code 0x0A} or a relative path. */
    private static void writeSettings(Section settings, Map<String, Object> before, InterfaceConfig config) {
        Map<String, Object> after = valuesOf(config);
        for (String key : List.of(TYPE, BOARD, LIBRARY, AUTO_IDENTIFY)) {
            Object value = after.get(key);
            if (value == null) {
                settings.remove(key);
            } else if (!value.equals(before.get(key)) || settings.find(key).isEmpty()) {
                settings.put(key, value);
            }
        }
    }

    private static Map<String, Object> valuesOf(InterfaceConfig config) {
        Map<String, Object> values = new HashMap<>();
        values.put(TYPE, config.connection().type());
        values.put(AUTO_IDENTIFY, config.autoIdentify());
        if (config.connection() instanceof Native driver) {
            values.put(BOARD, driver.board());
            driver.library().ifPresent(library -> values.put(LIBRARY, library.toString()));
        }
        return values;
    }
}
