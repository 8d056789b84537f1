package org.gpibworkbench.app.shell;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.gpibworkbench.bridge.config.AtomicFile;
import org.gpibworkbench.bridge.config.FileFailure;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;

/** What the window remembers, in a file of its own beside the configuration. Losing it costs nothing but the theme. */
final class WindowState {
    private static final String THEME = "theme";
    private static final String DARK = "dark";

    private final Path file;
    private final Properties values = new Properties();

    WindowState(Path configuration) {
        file = configuration.resolveSibling(configuration.getFileName() + ".window");
        try (InputStream in = Files.newInputStream(file)) {
            values.load(in);
        } catch (IOException | IllegalArgumentException e) {
            values.clear();
        }
    }

    boolean isDark() {
        return DARK.equals(values.getProperty(THEME));
    }

    void setDark(boolean dark) {
        values.setProperty(THEME, dark ? DARK : "light");
    }

    synchronized void save() throws GpibException {
        try {
            var text = new ByteArrayOutputStream();
            values.store(text, "GPIB Workbench's window");
            AtomicFile.write(file, text.toByteArray());
        } catch (IOException e) {
            throw GpibException.failure(new Problem(
                    "The theme could not be remembered.",
                    FileFailure.reason(e),
                    "Check that " + file + " can be written."));
        }
    }
}
