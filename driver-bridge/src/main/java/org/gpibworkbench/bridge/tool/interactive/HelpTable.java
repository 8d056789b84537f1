package org.gpibworkbench.bridge.tool.interactive;

import java.util.Locale;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Level;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;

/** The tables that {@code help} can show besides the commands. */
enum HelpTable {
    OPTIONS,
    STATUS,
    ERRORS,
    TIMEOUTS;

    String topic() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Returns the whole table if the name is its topic, and otherwise the rows that have this name. */
    Stream<String> about(String name) {
        String bare = name.replaceFirst("(?i)^ib[ac]", "");
        return rows().filter(row -> topic().equalsIgnoreCase(name) || row.name().equalsIgnoreCase(bare))
                .map(row -> "%-15s%6s  %s".formatted(row.name(), row.number(), row.meaning()));
    }

    private Stream<Row> rows() {
        return switch (this) {
            case OPTIONS ->
                Stream.of(Option.values())
                        .map(option -> new Row(
                                option.mnemonic(),
                                "0x%02X".formatted(option.number()),
                                option.meaning() + owner(option.level()) + ". It takes " + option.range() + "."));
            case STATUS ->
                Stream.of(StatusBit.values())
                        .map(bit -> new Row(bit.name(), "0x%04X".formatted(bit.mask()), bit.meaning() + "."));
            case ERRORS ->
                Stream.of(ErrorCode.values())
                        .map(error -> new Row(
                                error.name(), String.valueOf(error.number()), error.meaning() + " " + error.remedy()));
            case TIMEOUTS ->
                Stream.of(Timeout.values())
                        .map(timeout -> new Row(
                                MnemonicTable.nameOf(timeout), String.valueOf(timeout.code()), timeout.toString()));
        };
    }

    private static String owner(Level level) {
        return level == Level.EITHER ? "" : " (" + level.name().toLowerCase(Locale.ROOT) + " only)";
    }

    private record Row(String name, String number, String meaning) {}
}
