package org.gpibworkbench.bridge.testing.vxi11;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A personality, with its own quirks and any that a test has added. */
record Traits(Personality personality, Set<Quirk> quirks) {
    static Traits of(Personality personality, Quirk... added) {
        Set<Quirk> quirks = EnumSet.noneOf(Quirk.class);
        quirks.addAll(personality.quirks());
        quirks.addAll(List.of(added));
        return new Traits(personality, quirks);
    }

    boolean has(Quirk quirk) {
        return quirks.contains(quirk);
    }

    int announcedMaxRecvSize() {
        if (has(Quirk.MAX_RECV_HUGE)) {
            return 0xFFFFFFFF;
        }
        return has(Quirk.MAX_RECV_ZERO) ? 0 : personality.maxRecvSize;
    }

    long longestWrite() {
        return has(Quirk.MAX_RECV_ZERO) ? 1024 : Integer.toUnsignedLong(announcedMaxRecvSize());
    }
}
