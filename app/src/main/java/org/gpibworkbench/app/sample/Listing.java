package org.gpibworkbench.app.sample;

import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.bridge.sample.Language;

/** A program's text, cut into lines. */
record Listing(Language language, String text, List<Line> lines) {
    static final Listing EMPTY = of(Language.SHELL, "");

    static Listing of(Language language, String text) {
        List<Line> lines = new ArrayList<>();
        int start = 0;
        for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
            lines.add(new Line(start, end));
            start = end + 1;
        }
        return new Listing(language, text, lines);
    }

    /** Offsets into the text; the end is that of the line feed. */
    record Line(int start, int end) {}
}
