package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.Problems;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Problem;

/**
 * A GPIB library that is installed, or that an interface names.
 *
 * @param loaded the library's kind and version, unless there is a problem
 * @param problem why it does not load
 * @param namedBy the interfaces that name it in their settings
 */
public record FoundLibrary(
        LibraryFile file, Optional<NativeLibrary> loaded, Optional<Problem> problem, List<InterfaceName> namedBy) {
    /**
     * Returns the installed libraries and then those that interfaces name. Each is listed once, however many links lead
     * to it.
     */
    public static List<FoundLibrary> all(
            List<Path> installed, List<InterfaceConfig> interfaces, Cancellation cancellation) throws GpibException {
        Map<Path, LibraryFile> files = new LinkedHashMap<>();
        Map<InterfaceName, Path> named = new LinkedHashMap<>();
        installed.stream().map(LibraryFile::of).forEach(file -> files.putIfAbsent(file.real(), file));
        for (InterfaceConfig bus : interfaces) {
            bus.get(NativeProvider.LIBRARY).map(LibraryFile::of).ifPresent(file -> {
                files.putIfAbsent(file.real(), file);
                named.put(bus.name(), file.real());
            });
        }
        List<FoundLibrary> found = new ArrayList<>();
        for (LibraryFile file : files.values()) {
            List<InterfaceName> users = named.keySet().stream()
                    .filter(name -> file.real().equals(named.get(name)))
                    .toList();
            found.add(load(file, users, cancellation));
            Problems.throwIfCancelled(cancellation);
        }
        return found;
    }

    private static FoundLibrary load(LibraryFile file, List<InterfaceName> namedBy, Cancellation cancellation) {
        try (var driver = new LibraryProcess(file.path())) {
            return new FoundLibrary(file, Optional.of(driver.library(cancellation)), Optional.empty(), namedBy);
        } catch (GpibException e) {
            return new FoundLibrary(file, Optional.empty(), Optional.of(e.problem()), namedBy);
        }
    }
}
