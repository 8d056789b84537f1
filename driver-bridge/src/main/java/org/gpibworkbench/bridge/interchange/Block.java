package org.gpibworkbench.bridge.interchange;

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
record Block(
        boolean isInterface, int line, Map<ConfKey, String> values, Map<ConfKey, List<Token>> written, Token close) {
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
