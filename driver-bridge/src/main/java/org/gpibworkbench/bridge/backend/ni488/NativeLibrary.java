package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Path;
import java.util.Optional;

/**
 * A GPIB library that loaded.
 *
 * @param version what the library says of itself; only linux-gpib says anything
 */
public record NativeLibrary(Path file, LibraryFlavour flavour, Optional<String> version) {}
