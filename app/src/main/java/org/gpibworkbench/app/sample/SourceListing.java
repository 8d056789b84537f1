package org.gpibworkbench.app.sample;

import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.bridge.tool.codegen.SampleLanguage;

/** A program's text, cut into lines. */
record SourceListing(SampleLanguage language, String text, List<Line> lines) {
    static final SourceListing EMPTY = of(SampleLanguage.SHELL, "");

    static SourceListing of(SampleLanguage language, String text) {
        List<Line> lines = new ArrayList<>();
        int start = 0;
        for (int end = text.indexOf('\n'); end >= 0; end = text.indexOf('\n', start)) {
            lines.add(new Line(start, end));
            start = end + 1;
        }
        return new SourceListing(language, text, lines);
    }

    /** A line, as offsets into the text. {@code end} is the offset of its line feed. */
    record Line(int start, int end) {}
}
