package org.gpibworkbench.app.reply;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.nio.charset.StandardCharsets;
import java.util.function.IntToDoubleFunction;
import org.gpibworkbench.app.plot.Series;
import org.gpibworkbench.bridge.format.number.ReadingParser;
import org.gpibworkbench.bridge.format.text.CsvFields;

/** A reply's numbers, plotted against their index. */
record ReplySeries(String name, int size, IntToDoubleFunction values) implements Series {
    @Override
    public double x(int i) {
        return i;
    }

    @Override
    public double y(int i) {
        return ReadingParser.of(values.applyAsDouble(i)).plotted();
    }

    /** Writes the series as CSV. A value that is not a valid measurement is left empty. */
    void writeCsv(OutputStream out) throws IOException {
        var writer = new BufferedWriter(new OutputStreamWriter(out, StandardCharsets.UTF_8));
        writer.write("index,value\r\n");
        for (int i = 0; i < size; i++) {
            double value = y(i);
            writer.write(i + "," + (Double.isNaN(value) ? "" : CsvFields.number(value)) + "\r\n");
        }
        writer.flush();
    }
}
