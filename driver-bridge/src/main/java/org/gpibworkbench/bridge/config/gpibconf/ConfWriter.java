package org.gpibworkbench.bridge.config.gpibconf;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.ConfigEntry;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.DeviceTemplate;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.config.Settings;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.jspecify.annotations.Nullable;

/** Computes the patches that make a gpib.conf match a configuration. The patches remove no block or key. */
final class ConfWriter {
    private final ConfFile file;
    private final Configuration configuration;
    private final Map<Integer, TextPatch> replacements = new HashMap<>();
    private final List<TextPatch> insertions = new ArrayList<>();
    private final StringBuilder appended = new StringBuilder();
    private final List<String> notes = new ArrayList<>();
    /** The primary address of each board whose block has been written, indexed by minor. */
    private final Map<Integer, String> pads = new HashMap<>();
    /** The interface that is assigned to each minor. */
    private final Map<Integer, InterfaceConfig> owners = new TreeMap<>();

    private int blocks;

    ConfWriter(ConfFile file, Configuration configuration) {
        this.file = file;
        this.configuration = configuration;
        this.blocks = file.blocks().size();
        file.diagnostics().patches().forEach(this::add);
        writeInterfaces();
        writeDevices();
        insertions.add(TextPatch.insert(file.source().text().length(), appended.toString()));
    }

    /** Returns the patches in the order of their positions in the file. */
    List<TextPatch> patches() {
        return Stream.concat(replacements.values().stream(), insertions.stream())
                .filter(patch -> !patch.text().isEmpty())
                .sorted(Comparator.comparingInt(TextPatch::start).thenComparingInt(TextPatch::end))
                .toList();
    }

    List<String> notes() {
        return notes;
    }

    private void writeInterfaces() {
        Stream<InterfaceConfig> boards =
                configuration.interfaces().stream().filter(bus -> bus.type().isDriverBoard());
        Stream<InterfaceConfig> used = configuration.templates().stream()
                .filter(template -> !isStandard(template))
                .map(this::busOf);
        Stream<InterfaceConfig> named = configuration.interfaces().stream()
                .filter(bus -> !bus.get(Fields.BOARD_NAME).isEmpty());
        Stream.concat(Stream.concat(boards, used), named).distinct().forEach(this::assignMinor);
        file.interfaces().keySet().forEach(this::assignMinorIfFree);
        file.devices().values().forEach(device -> assignMinorIfFree(device.minor()));
        if (owners.isEmpty()) {
            assignMinorIfFree(0);
        }
        Map<Integer, ConfBlock> existing = file.interfaces();
        owners.forEach((minor, bus) -> {
            ConfBlock block = existing.get(minor);
            Map<ConfKey, String> values = format(bus, block == null);
            values.put(ConfKey.MINOR, String.valueOf(minor));
            String boardName = bus.get(Fields.BOARD_NAME);
            if (!boardName.isEmpty()) {
                values.put(ConfKey.NAME, ConfValues.quote(boardName));
            }
            if (block == null) {
                values.putIfAbsent(ConfKey.NAME, ConfValues.quote(bus.id()));
                if (!values.containsKey(ConfKey.BOARD_TYPE)) {
                    notes.add(
                            "Minor " + minor
                                    + " has no board_type, which gpib_config needs. Set board-type on a native interface, or add it to the file.");
                }
            }
            values.putIfAbsent(
                    ConfKey.PAD, block == null ? "0" : block.value(ConfKey.PAD).orElse("0"));
            pads.put(minor, values.get(ConfKey.PAD));
            write("interface", block, values);
        });
    }

    private void assignMinor(InterfaceConfig bus) {
        int minor = minorOf(bus);
        if (minor > ConfValues.MAX_MINOR
                || !owners.computeIfAbsent(minor, free -> bus).equals(bus)) {
            notes.add(bus.name()
                    + " and its templates are left out: linux-gpib has one board for each minor from 0 to 15.");
        } else if (!bus.type().isDriverBoard()) {
            notes.add(bus.name() + " is not a native board. Its templates are written for minor " + minor + ".");
        }
    }

    private void assignMinorIfFree(int minor) {
        var name = new InterfaceName(minor);
        owners.putIfAbsent(minor, UnconfiguredBoard.named(name));
    }

    /**
     * Writes the device blocks. NI's unmodified default templates come last, are added only to a new file, and only
     * while there is room.
     */
    private void writeDevices() {
        Map<String, ConfBlock> existing = file.devices();
        boolean isNewFile = file.blocks().isEmpty();
        List<String> omitted = new ArrayList<>();
        for (DeviceTemplate template : configuration.templates().stream()
                .sorted(Comparator.comparing(ConfWriter::isStandard))
                .toList()) {
            ConfBlock block = existing.remove(template.id());
            InterfaceConfig bus = busOf(template);
            int minor = minorOf(bus);
            Map<ConfKey, String> values = format(template, true);
            if (!bus.equals(owners.get(minor)) || (isStandard(template) && block == null && !isNewFile)) {
                continue;
            }
            if (Objects.equals(pads.get(minor), values.get(ConfKey.PAD))) {
                notes.add(template.name() + " is left out: linux-gpib refuses a device at its board's own address.");
            } else if (block == null && blocks >= ConfFile.MAX_BLOCKS) {
                omitted.add(template.name());
            } else {
                values.put(ConfKey.MINOR, String.valueOf(minor));
                values.put(ConfKey.NAME, ConfValues.quote(block == null ? template.name() : block.name()));
                write("device", block, values);
            }
        }
        if (!omitted.isEmpty()) {
            notes.add("linux-gpib has room for " + ConfFile.MAX_BLOCKS + " blocks, so these are left out: "
                    + String.join(", ", omitted) + ".");
        }
        existing.values()
                .forEach(block -> notes.add(block.name() + " has no template, and stays in the file as it is."));
    }

    private void write(String kind, @Nullable ConfBlock block, Map<ConfKey, String> values) {
        if (block == null) {
            blocks++;
            appended.append('\n').append(kind).append(" {\n");
            values.forEach((key, value) -> appended.append(line(key, value)));
            appended.append("}\n");
            return;
        }
        values.forEach((key, value) -> {
            boolean missing = !block.written().containsKey(key);
            if (block.value(key).equals(Optional.of(value))) {
                return;
            } else if (missing) {
                boolean onItsOwnLine = file.source().text().charAt(block.close().start() - 1) == '\n';
                add(TextPatch.insert(
                        block.close().start(), onItsOwnLine ? line(key, value) : " " + key + " = " + value + " "));
            }
            block.written().getOrDefault(key, List.of()).forEach(token -> add(token.replacedBy(value)));
        });
    }

    /** A later replacement of a token takes the place of an earlier one. */
    private void add(TextPatch patch) {
        if (patch.start() == patch.end()) {
            insertions.add(patch);
        } else {
            replacements.put(patch.start(), patch);
        }
    }

    /**
     * Formats an entry's values. If {@code all} is false, only the fields that the configuration sets are included, so
     * the file keeps its other values.
     */
    private static Map<ConfKey, String> format(ConfigEntry entry, boolean all) {
        Map<ConfKey, String> values = new EnumMap<>(ConfKey.class);
        Settings settings = entry.settings();
        for (ConfKey key : ConfKey.values()) {
            key.field(entry instanceof InterfaceConfig)
                    .filter(field -> settings.has(field) || (all && key != ConfKey.BOARD_TYPE))
                    .ifPresent(field -> values.put(key, key.format(settings, field)));
        }
        return values;
    }

    private InterfaceConfig busOf(DeviceTemplate template) {
        InterfaceName name = template.resource().bus();
        return configuration.find(name).orElse(UnconfiguredBoard.named(name));
    }

    private static int minorOf(InterfaceConfig bus) {
        return bus.type().isDriverBoard() ? bus.get(Fields.BOARD) : bus.name().number();
    }

    private static boolean isStandard(DeviceTemplate template) {
        return DeviceTemplate.standard(template.name()).filter(template::equals).isPresent();
    }

    private static String line(ConfKey key, String value) {
        return "\t" + key + " = " + value + "\n";
    }
}
