package org.gpibworkbench.app.reply;

import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.readings.Numbers;
import org.gpibworkbench.bridge.reply.Content;
import org.gpibworkbench.bridge.reply.NumberType;

/**
 * What a transfer's bytes hold. Making one reads them all, and so is not for the window's thread.
 *
 * @param list its readings, if it is a list of them in text
 */
record Analysis(Bytes raw, Content content, Optional<Points> list, Rows lines) {
    static Analysis of(Bytes raw, Eos eos) {
        Content content = Content.of(raw, eos);
        Optional<Points> list = content.isText()
                ? Numbers.list(content.separatedPayloads())
                        .filter(values -> values.length > 1)
                        .map(values -> new Points("Readings", values.length, i -> values[i]))
                : Optional.empty();
        return new Analysis(raw, content, list, Rows.text(raw));
    }

    /** Whether it may be numbers in binary. A block of small bytes can pass for text, so any other block counts. */
    boolean isBinaryNumbers() {
        return list.isEmpty()
                && content.pictureType().isEmpty()
                && !content.payload().isEmpty()
                && (content.blocks() > 0 || !content.isText());
    }

    String summary(NumberType type) {
        int length = content.payload().length();
        String what = content.blocks() == 0
                ? length + " bytes"
                : (content.blocks() == 1 ? "A block" : content.blocks() + " blocks") + " of " + length + " bytes";
        int over = isBinaryNumbers() ? length % type.width() : 0;
        return what + (over > 0 ? ", " + over + " left over" : "");
    }
}
