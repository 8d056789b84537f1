package org.gpibworkbench.bridge.testing.prologix;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * One adapter as it comes out of the drawer.
 *
 * @param saved what its EEPROM holds other than the defaults, by command name
 */
public record Unit(PrologixPersonality personality, Set<PrologixQuirk> quirks, Map<String, Integer> saved) {
    public static Unit of(PrologixPersonality personality, PrologixQuirk... quirks) {
        return new Unit(personality, Set.of(quirks), Map.of());
    }

    public Unit with(PrologixQuirk quirk) {
        var more = new HashSet<>(quirks);
        more.add(quirk);
        return new Unit(personality, Set.copyOf(more), saved);
    }

    public Unit saving(String setting, int value) {
        var more = new HashMap<>(saved);
        more.put(setting, value);
        return new Unit(personality, quirks, Map.copyOf(more));
    }

    public boolean has(PrologixQuirk quirk) {
        return quirks.contains(quirk);
    }

    @Override
    public String toString() {
        return personality + (quirks.isEmpty() ? "" : " " + quirks) + (saved.isEmpty() ? "" : " " + saved);
    }
}
