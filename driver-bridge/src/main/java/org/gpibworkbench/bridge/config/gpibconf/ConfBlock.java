package org.gpibworkbench.bridge.config.gpibconf;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One interface or one device of a gpib.conf.
 *
 * @param values in our spelling
 * @param written every value that was given for a key
 * @param close its closing brace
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

    /** What linux-gpib has for a key, given or not. */
    Optional<String> value(ConfKey key) {
        return Optional.ofNullable(values.getOrDefault(key, ConfKey.DEFAULTS.get(key)));
    }
}
