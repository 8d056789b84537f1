package org.gpibworkbench.bridge.bench;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.nativelib.NativeLibrary;

/**
 * What this machine's native GPIB driver offers.
 *
 * @param library the library in use; empty if none is installed or none loads
 * @param boards the boards that it knows, usable or not, by index
 * @param problem why there is no library or no board
 */
public record DriverSurvey(Optional<NativeLibrary> library, List<Integer> boards, Optional<Problem> problem) {
    static DriverSurvey without(Problem problem) {
        return new DriverSurvey(Optional.empty(), List.of(), Optional.of(problem));
    }

    /** A library's kind, version and file. */
    public static String describe(NativeLibrary library) {
        return library.flavour()
                + library.version().map(version -> " " + version).orElse("") + " (" + library.file() + ")";
    }
}
