package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.List;

/**
 * The arguments of a command. The number of parameters has been checked against the command's syntax.
 *
 * @param suffix the header's numeric suffix, which is 1 if it was omitted
 */
public record ScpiArguments(int suffix, List<ScpiParameter> parameters) {
    public boolean has(int index) {
        return index < parameters.size();
    }

    public ScpiParameter get(int index) {
        return parameters.get(index);
    }

    /** Returns the element that the header's suffix selects, counting from 1. */
    <T> T select(List<T> numbered) throws ScpiException {
        if (suffix < 1 || suffix > numbered.size()) {
            throw new ScpiException(ScpiError.HEADER_SUFFIX);
        }
        return numbered.get(suffix - 1);
    }
}
