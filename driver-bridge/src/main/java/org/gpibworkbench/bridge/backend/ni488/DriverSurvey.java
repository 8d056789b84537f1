package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;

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

    /**
     * Returns the configured interfaces and these boards, sorted by name. Each board is named after its index, and is
     * left out if that name is taken or the board is already configured.
     */
    public List<InterfaceConfig> addTo(Configuration configuration) {
        Optional<Path> file = library.map(NativeLibrary::file);
        List<InterfaceConfig> detected = boards.stream()
                .filter(board -> configuration.interfaces().stream()
                        .noneMatch(other -> other.name().number() == board
                                || (other.isBoard(board)
                                        && (!other.settings().has(NativeProvider.LIBRARY)
                                                || other.get(NativeProvider.LIBRARY)
                                                        .equals(file)))))
                .map(board -> InterfaceConfig.of(new InterfaceName(board), NativeProvider.NATIVE))
                .toList();
        return configuration.withAll(detected).interfaces();
    }

    /** Describes a library by its kind, version and file. */
    public static String describe(NativeLibrary library) {
        return library.flavour()
                + library.version().map(version -> " " + version).orElse("") + " (" + library.file() + ")";
    }
}
