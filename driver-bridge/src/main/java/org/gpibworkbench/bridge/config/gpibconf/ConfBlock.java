package org.gpibworkbench.bridge.config.gpibconf;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One interface or one device of a gpib.conf.
 *
 * @param values the value of each key, in the canonical form that an export writes
 * @param written the tokens of every value that the file gives for each key
 * @param close the block's closing brace
 */
record ConfBlock(
        boolean isInterface,
        int line,
        Map<ConfKey, String> values,
        Map<ConfKey, List<ConfToken>> written,
        ConfToken close) {
    int minor() {
        return Integer.parseInt(values.getOrDefault(ConfKey.MINOR, "0"));
    }

    String name() {
        return ConfValues.unquote(values.getOrDefault(ConfKey.NAME, ""));
    }

    /** Returns the value that linux-gpib uses for a key, which is its default if the block omits the key. */
    Optional<String> value(ConfKey key) {
        return Optional.ofNullable(values.getOrDefault(key, ConfKey.DEFAULTS.get(key)));
    }
}
