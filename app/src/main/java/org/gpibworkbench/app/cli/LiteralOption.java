package org.gpibworkbench.app.cli;

import java.io.File;
import org.gpibworkbench.bridge.format.text.TypedMessage;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.OperatingSystem;
import picocli.CommandLine.Option;

/** The option that every command with a message has, and the reading of messages that it governs. */
final class LiteralOption {
    @Option(names = "--literal", description = "Take backslashes in the message as they are, as a Windows path needs.")
    private boolean literal;

    /** Returns a message's bytes, and warns of whatever in it is probably not as the user meant it. */
    Bytes parse(String text, CliConsole console) throws GpibException {
        rejectExpandedWildcard(text, OperatingSystem.current());
        TypedMessage message = TypedMessage.parse(text, literal, "Or add --literal to send the text as it is.");
        message.warnings().forEach(console::warn);
        return message.bytes();
    }

    /** On Windows, Java turns an argument such as {@code *RST} into the name of a file that it matches. */
    static void rejectExpandedWildcard(String text, OperatingSystem system) throws GpibException {
        if (system == OperatingSystem.WINDOWS && new File(text).exists()) {
            throw GpibException.badInput(new Problem(
                    "\"" + text + "\" was not sent, because it is a file's name.",
                    "Windows may have put it in place of a message with * or ? in it.",
                    "Run gpibctl in another folder, or write * as \\x2A and ? as \\x3F."));
        }
    }
}
