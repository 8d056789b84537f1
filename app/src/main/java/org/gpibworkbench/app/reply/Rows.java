package org.gpibworkbench.app.reply;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javafx.collections.ObservableListBase;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.gpibworkbench.bridge.reply.HexRow;

/** The lines of a text or hex view, each made only when it scrolls into sight. */
final class Rows extends ObservableListBase<String> {
    private static final int TEXT_WIDTH = 80;
    private static final int MOST_LINES = 4_000_000;

    private final int size;
    private final IntFunction<String> row;

    private Rows(int size, IntFunction<String> row) {
        this.size = size;
        this.row = row;
    }

    static Rows hex(Bytes data) {
        return new Rows(
                (data.length() + HexRow.BYTES - 1) / HexRow.BYTES,
                index -> HexRow.offset(index * HexRow.BYTES) + "  " + HexRow.columns(data, index * HexRow.BYTES));
    }

    /** Breaks after each LF and at a fixed width. It reads every byte, so it is not for the window's thread. */
    static Rows text(Bytes data) {
        IntStream.Builder builder = IntStream.builder().add(0);
        int lines = 0;
        for (int at = 0, width = 0; at < data.length() && lines < MOST_LINES; at++) {
            int value = data.at(at);
            width += Escapes.isPrintable(value) ? 1 : 4;
            if (value == '\n' || width >= TEXT_WIDTH || at == data.length() - 1) {
                builder.add(at + 1);
                lines++;
                width = 0;
            }
        }
        int[] starts = builder.build().toArray();
        int shown = lines;
        int rest = data.length() - starts[shown];
        return new Rows(
                shown + Integer.signum(rest),
                index -> index < shown
                        ? Escapes.format(data.slice(starts[index], starts[index + 1]))
                        : "… and " + rest + " more bytes, which the hex view has");
    }

    @Override
    public String get(int index) {
        return row.apply(Objects.checkIndex(index, size));
    }

    @Override
    public int size() {
        return size;
    }
}
