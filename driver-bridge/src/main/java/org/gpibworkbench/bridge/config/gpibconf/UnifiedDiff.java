package org.gpibworkbench.bridge.config.gpibconf;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Formats patches as {@code diff -u} would. The changes are already known, so no diff algorithm is needed. */
final class UnifiedDiff {
    private static final int CONTEXT = 3;

    private final String text;
    /** Where each line starts. The last entry is the end of the text. */
    private final int[] starts;

    private final StringBuilder diff = new StringBuilder();
    private int growth;

    private UnifiedDiff(String text) {
        this.text = text;
        this.starts = IntStream.rangeClosed(0, text.length())
                .filter(at -> at == 0 || at == text.length() || text.charAt(at - 1) == '\n')
                .toArray();
    }

    /** Returns the diff, which is empty if there are no patches. */
    static String of(String name, String text, List<TextPatch> patches) {
        var unified = new UnifiedDiff(text);
        List<Change> hunk = new ArrayList<>();
        for (Change change : unified.changes(patches)) {
            if (!hunk.isEmpty() && change.from - hunk.get(hunk.size() - 1).to > 2 * CONTEXT) {
                unified.print(hunk);
                hunk.clear();
            }
            hunk.add(change);
        }
        if (hunk.isEmpty()) {
            return "";
        }
        unified.print(hunk);
        return "--- " + name + "\n+++ " + name + "\n" + unified.diff;
    }

    /** Widens each patch to whole lines, and joins those that then overlap. */
    private List<Change> changes(List<TextPatch> patches) {
        List<Change> changes = new ArrayList<>();
        for (TextPatch patch : patches) {
            int from = lineAt(patch.start());
            boolean addsLines = patch.start() == patch.end()
                    && patch.start() == starts[from]
                    && patch.text().endsWith("\n");
            int to = addsLines ? from : Math.min(lineAt(patch.end()) + 1, starts.length - 1);
            Change last = changes.isEmpty() ? null : changes.get(changes.size() - 1);
            Change change = new Change(from, to, new ArrayList<>());
            if (last != null && from < last.to) {
                change = new Change(last.from, Math.max(to, last.to), changes.remove(changes.size() - 1).patches);
            }
            change.patches.add(patch);
            changes.add(change);
        }
        return changes;
    }

    private int lineAt(int offset) {
        int found = Arrays.binarySearch(starts, offset);
        boolean inUnendedLine = offset == text.length() && offset > 0 && !text.endsWith("\n");
        return found < 0 ? -found - 2 : inUnendedLine ? found - 1 : found;
    }

    private void print(List<Change> hunk) {
        int first = Math.max(0, hunk.get(0).from - CONTEXT);
        int last = Math.min(starts.length - 1, hunk.get(hunk.size() - 1).to + CONTEXT);
        var body = new StringBuilder();
        int grownBefore = growth;
        int at = first;
        for (Change change : hunk) {
            String patched = TextPatch.apply(text, starts[change.from], starts[change.to], change.patches);
            body.append(marked(' ', lines(at, change.from)))
                    .append(marked('-', lines(change.from, change.to)))
                    .append(marked('+', patched));
            growth += (int) patched.lines().count() - (change.to - change.from);
            at = change.to;
        }
        int count = last - first;
        diff.append("@@ -" + (count == 0 ? first : first + 1) + "," + count)
                .append(" +" + (first + grownBefore + 1) + "," + (count + growth - grownBefore) + " @@\n")
                .append(body)
                .append(marked(' ', lines(at, last)));
    }

    private String lines(int from, int to) {
        return text.substring(starts[from], starts[to]);
    }

    private static String marked(char mark, String lines) {
        String unended = lines.isEmpty() || lines.endsWith("\n") ? "" : "\\ No newline at end of file\n";
        return lines.lines().map(line -> mark + line + "\n").collect(Collectors.joining()) + unended;
    }

    /** A range of lines, which excludes {@code to}, and the patches that apply to it. */
    private record Change(int from, int to, List<TextPatch> patches) {}
}
