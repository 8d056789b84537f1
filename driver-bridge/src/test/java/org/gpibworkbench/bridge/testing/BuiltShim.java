package org.gpibworkbench.bridge.testing;

import static org.junit.jupiter.api.Assumptions.abort;

import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.server.shim.ShimFiles;

/** The shim library of this build. */
public final class BuiltShim {
    private BuiltShim() {}

    /** Skips the test if the build has none. */
    public static ShimFiles kit() throws GpibException {
        try {
            return ShimFiles.unpack();
        } catch (GpibException e) {
            if (e.isBadInput()) {
                return abort(e.problem().what());
            }
            throw e;
        }
    }
}
