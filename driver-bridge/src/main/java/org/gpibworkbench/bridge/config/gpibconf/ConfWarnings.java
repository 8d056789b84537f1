package org.gpibworkbench.bridge.config.gpibconf;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Where linux-gpib 4.3.7 would not read a file as its writer meant, with the patches that mend what can be mended. */
final class ConfWarnings {
    private static final int MOST_SHOWN = 100;

    private final Map<String, Integer> firstLines = new LinkedHashMap<>();
    private final List<String> rejections = new ArrayList<>();
    private final List<TextPatch> patches = new ArrayList<>();

    /** For something that makes linux-gpib refuse the whole file. */
    void rejected(int line, String because) {
        rejections.add("Line " + line + ": " + because + ".");
        note(line, "linux-gpib rejects the file, because " + because + ".");
    }

    /** A remark that recurs is kept once, at its first line. */
    void note(int line, String sentences) {
        firstLines.putIfAbsent(sentences, line);
    }

    void mend(TextPatch patch) {
        patches.add(patch);
    }

    List<String> warnings() {
        Stream<String> shown = firstLines.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .limit(MOST_SHOWN)
                .map(remark -> "Line " + remark.getValue() + ": " + remark.getKey());
        int more = firstLines.size() - MOST_SHOWN;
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
