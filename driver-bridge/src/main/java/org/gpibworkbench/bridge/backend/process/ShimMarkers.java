package org.gpibworkbench.bridge.backend.process;

import java.io.File;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * How to tell the stand-in library of {@code gpibctl run} from a driver. A workbench that loaded it would be calling
 * itself, and wait for a bus that it was holding.
 */
public final class ShimMarkers {
    /** The variable that tells the library where its server listens. */
    public static final String SOCKET_VARIABLE = "GPIB_WORKBENCH_SOCKET";

    /** A file that lies beside the libraries. */
    public static final String FILE = "gpib-workbench-stand-in";

    /** A function that each of them exports. */
    public static final String SYMBOL = "gpib_workbench_stand_in";

    private ShimMarkers() {}

    /** Takes it out of an environment, in which a real library might otherwise find it in place of one that it needs. */
    public static void removeFrom(Map<String, String> environment) {
        environment.remove(SOCKET_VARIABLE);
        environment.computeIfPresent(
                "LD_LIBRARY_PATH",
                (name, folders) -> Stream.of(folders.split(":", -1))
                        .filter(folder -> !new File(folder, FILE).exists())
                        .collect(Collectors.joining(":")));
    }

    /** Returns the error for a library that exports {@link #SYMBOL}. */
    public static GpibException refusal(Path library) {
        return GpibException.badInput(new Problem(
                library + " is not a GPIB driver's library.",
                "It is the stand-in of gpibctl run, which only passes calls on to GPIB Workbench.",
                "Name the library that came with the adapter's driver."));
    }

    /** Whether the libraries in a folder are the stand-in. */
    public static boolean areIn(Path folder) {
        return folder.resolve(FILE).toFile().exists();
    }
}
