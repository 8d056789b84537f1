package org.gpibworkbench.bridge.format.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that the user probably meant by a mistyped one. */
public final class NearestName {
    private static final int MAX_EDIT_DISTANCE = 3;

    private NearestName() {}

    /**
     * Returns the name with the smallest edit distance from the typed text, ignoring case. The result is empty if that
     * distance is too large for the length of the text.
     */
    public static Optional<String> to(String typed, Collection<String> names) {
        int allowed = Math.min(MAX_EDIT_DISTANCE, (typed.length() + 1) / 3);
        return names.stream()
                .filter(name ->
                        Math.abs(name.length() - typed.length()) <= allowed && editDistance(typed, name) <= allowed)
                .min(Comparator.comparingInt((String name) -> editDistance(typed, name))
                        // The shorter name wins a tie: ibwrtt was probably meant to be ibwrt rather than ibwrta.
                        .thenComparingInt(String::length));
    }

    public static String suggestion(String name) {
        return "Did you mean " + name + "?";
    }

    /**
     * Returns the edit distance. One edit inserts, deletes or replaces a character, or swaps two adjacent characters.
     */
    private static int editDistance(String typed, String name) {
        char[] a = typed.toLowerCase(Locale.ROOT).toCharArray();
        char[] b = name.toLowerCase(Locale.ROOT).toCharArray();
        int[][] cost = new int[a.length + 1][b.length + 1];
        for (int i = 0; i <= a.length; i++) {
            for (int j = 0; j <= b.length; j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int changed = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1);
                cost[i][j] = Math.min(changed, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
                    cost[i][j] = Math.min(cost[i][j], 1 + cost[i - 2][j - 2]);
                }
            }
        }
        return cost[a.length][b.length];
    }
}
