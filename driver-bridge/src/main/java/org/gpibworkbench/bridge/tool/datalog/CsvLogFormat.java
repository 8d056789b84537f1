package org.gpibworkbench.bridge.tool.datalog;

import java.math.BigDecimal;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.format.text.CsvFields;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * Formats the rows of a CSV log. Each reading has its own row, because buses are read concurrently and their readings
 * share no timestamp.
 */
final class CsvLogFormat {
    private static final DateTimeFormatter TIME =
            DateTimeFormatter.ofPattern("uuuu-MM-dd'T'HH:mm:ss.SSSxxx", Locale.ROOT);

    /**
     * The number of reply bytes that are logged. They fit in a spreadsheet cell even if every byte is written as an
     * escape.
     */
    private static final int MAX_REPLY_BYTES = 8_000;

    private static final List<Column> COLUMNS = List.of(
            Column.of("time", sample -> TIME.format(sample.time())),
            Column.of(
                    "elapsed_s",
                    sample -> BigDecimal.valueOf(sample.elapsed().toMillis(), 3).toPlainString()),
            new Column(
                    "instrument",
                    (channel, sample) -> channel.target().resource().toString()),
            new Column("query", (channel, sample) -> CsvFields.text(channel.query())),
            Column.of("value", sample -> CsvFields.number(sample.measurement())),
            // Spreadsheets guess at the encoding of anything but ASCII.
            Column.of("unit", sample -> CsvFields.text(sample.unit().replace("Ω", "ohm"))),
            Column.of(
                    "status",
                    sample -> sample.outcome().name().toLowerCase(Locale.ROOT).replace('_', '-')),
            Column.of("skipped", sample -> Long.toString(sample.skipped())),
            Column.of("source", sample -> sample.simulated() ? "simulated" : "hardware"),
            Column.of("reply", sample -> CsvFields.text(sample.text(MAX_REPLY_BYTES))),
            Column.of(
                    "problem",
                    sample -> CsvFields.text(
                            sample.problem().map(Problem::headline).orElse(""))));

    private CsvLogFormat() {}

    static String header() {
        return line(Column::name);
    }

    static String row(LogChannel channel, ReadingSample sample) {
        return line(column -> column.field().apply(channel, sample));
    }

    private static String line(Function<Column, String> field) {
        return COLUMNS.stream().map(field).collect(Collectors.joining(",", "", "\n"));
    }

    private record Column(String name, BiFunction<LogChannel, ReadingSample, String> field) {
        static Column of(String name, Function<ReadingSample, String> field) {
            return new Column(name, (channel, sample) -> field.apply(sample));
        }
    }
}
