package org.gpibworkbench.bridge.config.gpibconf;

import java.util.List;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Something to import, already read. It is laid over whatever the configuration holds at the time. */
public interface ImportSource {
    Import over(Configuration current) throws GpibException;

    /** The same, but starting from the defaults, so that nothing else is kept. */
    default ImportSource replacing() {
        return current -> over(Configuration.DEFAULT);
    }

    /**
     * What an import would make of the configuration.
     *
     * @param warnings what was left out, or would mean something else where it came from; each is a sentence or two
     */
    record Import(Configuration result, List<String> warnings) {}
}
