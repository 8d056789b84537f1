package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.List;

/**
 * What came with a command. The number of parameters has been checked against its syntax.
 *
 * @param suffix the header's numeric suffix, which is 1 when left out
 */
public record ScpiArguments(int suffix, List<ScpiParameter> parameters) {
    public boolean has(int index) {
        return index < parameters.size();
    }

    public ScpiParameter get(int index) {
        return parameters.get(index);
    }

    /** The one of these that the suffix names, counting from 1. */
    <T> T select(List<T> numbered) throws ScpiException {
        if (suffix < 1 || suffix > numbered.size()) {
            throw new ScpiException(ScpiError.HEADER_SUFFIX);
        }
        return numbered.get(suffix - 1);
    }
}
