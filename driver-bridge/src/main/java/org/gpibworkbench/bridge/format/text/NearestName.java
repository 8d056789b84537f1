package org.gpibworkbench.bridge.format.text;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds the name that a mistyped one was meant to be. */
public final class NearestName {
    private static final int MOST_SLIPS = 3;

    private NearestName() {}

    /** The name that takes the fewest slips, if that is few for the length of what was typed. Case is no slip. */
    public static Optional<String> to(String typed, Collection<String> names) {
        int allowed = Math.min(MOST_SLIPS, (typed.length() + 1) / 3);
        return names.stream()
                .filter(name -> Math.abs(name.length() - typed.length()) <= allowed && slips(typed, name) <= allowed)
                .min(Comparator.comparingInt((String name) -> slips(typed, name))
                        // Of ibwrt and ibwrta, it is the first that ibwrtt was meant for.
                        .thenComparingInt(String::length));
    }

    public static String suggestion(String name) {
        return "Did you mean " + name + "?";
    }

    /** A slip is a letter added, dropped or changed, or two neighbours swapped. */
    private static int slips(String typed, String name) {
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
