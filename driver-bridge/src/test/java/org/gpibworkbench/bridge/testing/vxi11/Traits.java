package org.gpibworkbench.bridge.testing.vxi11;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A personality, with its own quirks and any that a test has added. */
record Traits(GatewayPersonality personality, Set<GatewayQuirk> quirks) {
    static Traits of(GatewayPersonality personality, GatewayQuirk... added) {
        Set<GatewayQuirk> quirks = EnumSet.noneOf(GatewayQuirk.class);
        quirks.addAll(personality.quirks());
        quirks.addAll(List.of(added));
        return new Traits(personality, quirks);
    }

    boolean has(GatewayQuirk quirk) {
        return quirks.contains(quirk);
    }

    int announcedMaxRecvSize() {
        if (has(GatewayQuirk.MAX_RECV_HUGE)) {
            return 0xFFFFFFFF;
        }
        return has(GatewayQuirk.MAX_RECV_ZERO) ? 0 : personality.maxRecvSize;
    }

    long longestWrite() {
        return has(GatewayQuirk.MAX_RECV_ZERO) ? 1024 : Integer.toUnsignedLong(announcedMaxRecvSize());
    }
}
