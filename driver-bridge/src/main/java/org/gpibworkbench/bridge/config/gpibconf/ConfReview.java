package org.gpibworkbench.bridge.config.gpibconf;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.gpibworkbench.bridge.config.ConfigSyntaxException;
import org.gpibworkbench.bridge.config.TextFile;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * The result of checking how linux-gpib would read a gpib.conf.
 *
 * @param error the reason that linux-gpib rejects the file, starting with the line number
 * @param boardTypes the {@code board_type} of each minor that has one
 */
public record ConfReview(Optional<String> error, Map<Integer, String> boardTypes) {
    public static ConfReview of(Path file) throws GpibException {
        try {
            ConfFile conf = ConfFile.read(TextFile.read(file, "file"));
            Map<Integer, String> types = new TreeMap<>();
            conf.interfaces()
                    .forEach((minor, block) -> block.value(ConfKey.BOARD_TYPE)
                            .map(ConfValues::unquote)
                            .ifPresent(type -> types.put(minor, type)));
            return new ConfReview(conf.diagnostics().firstRejection(), types);
        } catch (ConfigSyntaxException error) {
            return new ConfReview(Optional.of("Line " + error.line() + ": " + error.getMessage()), Map.of());
        }
    }
}
