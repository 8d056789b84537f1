package org.gpibworkbench.installer;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.gpibworkbench.app.cli.Gpibctl;
import picocli.CommandLine.Model.CommandSpec;

/** Writes gpibctl's manual page and shell completion from the model that parses its arguments. */
public final class CommandFiles {
    private CommandFiles() {}

    /** Takes the {@code share} folder to write into, the version, and the date for the manual page. */
    public static void main(String[] arguments) throws IOException {
        Path share = Path.of(arguments[0]);
        CommandSpec gpibctl = Gpibctl.model().getCommandSpec();
        write(share.resolve("man/man1/gpibctl.1"), ManPage.of(gpibctl, arguments[1], arguments[2]));
        write(share.resolve("bash-completion/completions/gpibctl"), BashCompletion.of(gpibctl));
        write(share.resolve("zsh/vendor-completions/_gpibctl"), ZshCompletion.of(gpibctl));
    }

    private static void write(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        Files.writeString(file, text);
    }
}
