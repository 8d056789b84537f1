package org.gpibworkbench.bridge.config.gpibconf;

import java.util.List;

/** Other text for a span of a file. */
record TextPatch(int start, int end, String text) {
    static TextPatch insert(int at, String text) {
        return new TextPatch(at, at, text);
    }

    /** A span of the text, with the patches applied. They lie within it, in order. */
    static String apply(String text, int from, int to, List<TextPatch> patches) {
        var patched = new StringBuilder();
        int at = from;
        for (TextPatch patch : patches) {
            patched.append(text, at, patch.start).append(patch.text);
            at = patch.end;
        }
        return patched.append(text, at, to).toString();
    }
}
