package org.gpibworkbench.bridge.config.gpibconf;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Collects the places where linux-gpib 4.3.7 would not read a file as its author intended, with patches for those that
 * can be fixed.
 */
final class ConfWarnings {
    private static final int MAX_SHOWN = 100;

    private final Map<String, Integer> firstLines = new LinkedHashMap<>();
    private final List<String> rejections = new ArrayList<>();
    private final List<TextPatch> patches = new ArrayList<>();

    /** Records an error that makes linux-gpib reject the whole file. */
    void rejected(int line, String because) {
        rejections.add("Line " + line + ": " + because + ".");
        note(line, "linux-gpib rejects the file, because " + because + ".");
    }

    /** Records a warning. A repeated warning is kept only once, with the line where it first occurs. */
    void note(int line, String sentences) {
        firstLines.putIfAbsent(sentences, line);
    }

    void addFix(TextPatch patch) {
        patches.add(patch);
    }

    List<String> warnings() {
        Stream<String> shown = firstLines.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(MAX_SHOWN)
                .map(warning -> "Line " + warning.getValue() + ": " + warning.getKey());
        int more = firstLines.size() - MAX_SHOWN;
        return Stream.concat(shown, more > 0 ? Stream.of("There are " + more + " more warnings.") : Stream.empty())
                .toList();
    }

    Optional<String> firstRejection() {
        return rejections.stream().findFirst();
    }

    List<TextPatch> patches() {
        return patches;
    }
}
