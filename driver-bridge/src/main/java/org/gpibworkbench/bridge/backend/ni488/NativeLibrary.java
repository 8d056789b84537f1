package org.gpibworkbench.bridge.backend.ni488;

import java.nio.file.Path;
import java.util.Optional;

/**
 * A GPIB library that loaded.
 *
 * @param version the version that the library reports; only linux-gpib reports one
 */
public record NativeLibrary(Path file, LibraryFlavour flavour, Optional<String> version) {}
