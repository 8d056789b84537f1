package org.gpibworkbench.bridge.interchange;

import java.util.List;

/** Other text for a span of a file. */
record Patch(int start, int end, String text) {
    static Patch insert(int at, String text) {
        return new Patch(at, at, text);
    }

    /** A span of the text, with the patches applied. They lie within it, in order. */
    static String apply(String text, int from, int to, List<Patch> patches) {
        var patched = new StringBuilder();
        int at = from;
        for (Patch patch : patches) {
            patched.append(text, at, patch.start).append(patch.text);
            at = patch.end;
        }
        return patched.append(text, at, to).toString();
    }
}
