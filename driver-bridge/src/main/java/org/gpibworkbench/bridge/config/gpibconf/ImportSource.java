package org.gpibworkbench.bridge.config.gpibconf;

import java.util.List;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * Data that has been read for an import. It is merged into whatever the configuration holds when the import is applied.
 */
public interface ImportSource {
    Import over(Configuration current) throws GpibException;

    /** Returns a source that is merged into the defaults instead, so that it replaces the current configuration. */
    default ImportSource replacing() {
        return current -> over(Configuration.DEFAULT);
    }

    /**
     * The configuration that an import would produce.
     *
     * @param warnings what was left out or is interpreted differently than in its source, in a sentence or two each
     */
    record Import(Configuration result, List<String> warnings) {}
}
