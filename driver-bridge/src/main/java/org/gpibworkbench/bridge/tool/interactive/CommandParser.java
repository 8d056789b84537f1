package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;
import org.gpibworkbench.bridge.format.text.NearestName;

/**
 * Parses a line into a {@link ParsedCommand}. Range checks are left to the driver, so that the user sees the error that
 * a program would get.
 */
final class CommandParser {
    private static final ArgumentSpec TIMES =
            new ArgumentSpec("count", ArgumentSpec.Form.NUMBER, "a count from 1 to " + Integer.MAX_VALUE);

    /** The replacement character, which a decoder substitutes for bytes that it cannot decode. */
    private static final char UNREADABLE = '\uFFFD';

    private CommandParser() {}

    static ParsedCommand parse(String line) throws CommandException {
        CommandLexer words = wordsOf(line);
        CommandToken name = words.next();
        int times = 1;
        if (words.isAt('*')
                && Character.isDigit(line.charAt(name.end() - 1))
                && CommandSpec.named(name.text()).isEmpty()) {
            times = times(name);
            CommandToken star = words.next();
            name = words.hasNext() ? words.next() : star;
        }
        return fill(new ParsedCommand(times, name, commandSpec(name), List.of()), words);
    }

    /** Parses a line as the next missing argument of a command. The line may supply later arguments too. */
    static ParsedCommand answer(ParsedCommand pending, String line) throws CommandException {
        return fill(pending, wordsOf(line));
    }

    private static ParsedCommand fill(ParsedCommand start, CommandLexer words) throws CommandException {
        ParsedCommand parsed = start;
        while (words.hasNext()) {
            List<ArgumentSpec> remaining = parsed.remaining();
            if (remaining.isEmpty()) {
                CommandToken extra = words.rest();
                throw new CommandException(
                        extra,
                        extra + " is more than " + start.commandSpec().symbol() + " takes.",
                        "The form is: " + start.commandSpec().usage());
            }
            parsed = parsed.with(TypedArgument.read(words, remaining.get(0)));
        }
        return parsed;
    }

    private static CommandSpec commandSpec(CommandToken name) throws CommandException {
        CommandSpec commandSpec = CommandSpec.named(name.text())
                .orElseThrow(() -> CommandException.unknown(
                        name,
                        "a command",
                        NearestName.to(
                                name.text(),
                                CommandSpec.all().map(CommandSpec::symbol).toList()),
                        "Type help for the commands. Text for an instrument goes in quotes after ibwrt."));
        if (commandSpec == AuxiliaryCommand.TIMES) {
            throw new CommandException(
                    name,
                    "A * goes between a count and a command, as in 5 * ibrsp.",
                    "To send a command such as *IDN?, type ibwrt \"*IDN?\\n\".");
        }
        return commandSpec;
    }

    private static int times(CommandToken count) throws CommandException {
        int times = NumberLiterals.one(count, TIMES);
        if (times < 1) {
            throw new CommandException(count, "A command cannot run " + times + " times.", TIMES.advice());
        }
        return times;
    }

    /**
     * Returns a lexer for a line. Undecodable characters are rejected, because guessing the code page could send the
     * wrong bytes to an instrument.
     */
    private static CommandLexer wordsOf(String line) throws CommandException {
        int unreadable = line.indexOf(UNREADABLE);
        if (unreadable >= 0) {
            throw new CommandException(
                    new CommandToken(line, unreadable, unreadable + 1),
                    "This character is not in UTF-8 or UTF-16.",
                    "Save the file as UTF-8. In a string, a byte can be written as \\xB5.");
        }
        return new CommandLexer(line);
    }
}
