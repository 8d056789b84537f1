package org.gpibworkbench.app.reply;

import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import javafx.collections.ObservableListBase;
import org.gpibworkbench.bridge.format.text.HexRow;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Escapes;

/** The lines of a text or hex view. Each is formatted only when it scrolls into view. */
final class ReplyRows extends ObservableListBase<String> {
    private static final int TEXT_WIDTH = 80;
    private static final int MAX_LINES = 4_000_000;

    private final int size;
    private final IntFunction<String> row;

    private ReplyRows(int size, IntFunction<String> row) {
        this.size = size;
        this.row = row;
    }

    static ReplyRows hex(Bytes data) {
        return new ReplyRows(
                (data.length() + HexRow.BYTES - 1) / HexRow.BYTES,
                index -> HexRow.offset(index * HexRow.BYTES) + "  " + HexRow.columns(data, index * HexRow.BYTES));
    }

    /**
     * Splits text after each LF and at a fixed width. This reads every byte, so it must not run on the JavaFX thread.
     */
    static ReplyRows text(Bytes data) {
        IntStream.Builder builder = IntStream.builder().add(0);
        int lines = 0;
        for (int at = 0, width = 0; at < data.length() && lines < MAX_LINES; at++) {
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
        return new ReplyRows(
                shown + Integer.signum(rest),
                index -> index < shown
                        ? Escapes.format(data.slice(starts[index], starts[index + 1]))
                        : "… and " + rest + " more bytes, which the Hex view shows");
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
