package org.gpibworkbench.bridge.config.gpibconf;

import java.util.List;

/** Replacement text for a range of characters in a file. */
record TextPatch(int start, int end, String text) {
    static TextPatch insert(int at, String text) {
        return new TextPatch(at, at, text);
    }

    /** Returns a range of the text with the patches applied. The patches must be in order and within the range. */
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
