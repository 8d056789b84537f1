package org.gpibworkbench.bridge.tool.screen;

import java.time.Duration;

/**
 * How long a {@link ScreenReceiver} waits.
 *
 * @param start the wait for the picture to begin, and for the rest of one that is known to be unfinished
 * @param pause the gap that ends a picture which looks finished, such as a plot that has put its pen away
 * @param silence the gap that ends a picture which has no sign of an end
 * @param total the limit for the whole picture, from the moment that it begins
 * @param waitsForEver whether the wait for the picture to begin has no limit, as when a person has to press a key
 */
public record ScreenTiming(Duration start, Duration pause, Duration silence, Duration total, boolean waitsForEver) {
    public static final ScreenTiming DEFAULT = new ScreenTiming(
            Duration.ofSeconds(15), Duration.ofSeconds(3), Duration.ofSeconds(4), Duration.ofMinutes(15), false);

    public ScreenTiming withStart(Duration wait) {
        return new ScreenTiming(wait, pause, silence, total, waitsForEver);
    }

    /** Returns a copy in which this gap ends a picture, whether or not it looks finished. */
    public ScreenTiming withSilence(Duration gap) {
        return new ScreenTiming(start, gap, gap, total, waitsForEver);
    }

    public ScreenTiming withTotal(Duration limit) {
        return new ScreenTiming(start, pause, silence, limit, waitsForEver);
    }

    public ScreenTiming waitingForEver() {
        return new ScreenTiming(start, pause, silence, total, true);
    }
}
