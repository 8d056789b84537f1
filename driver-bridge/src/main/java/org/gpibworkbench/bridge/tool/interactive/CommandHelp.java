package org.gpibworkbench.bridge.tool.interactive;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.format.text.NearestName;
import org.gpibworkbench.bridge.gpib.Level;

/** The pages of {@code help}, which are generated from the descriptions of the functions, options and errors. */
final class CommandHelp {
    private static final int WIDTH = 78;

    private static final String SYNTAX = """
            Type one command on each line. You are prompted for missing arguments.
            Calls go to the handle that the prompt shows, so do not type a handle.

              13  0x0D  015      A number in decimal, hex or octal
              "*IDN?\\n"          A string, with \\n \\r \\t \\" \\\\ \\x0A \\12. Nothing is appended
              22  0x6009         An address; the high byte is the secondary address
              5,0x6009,22        An address list; NOADDR is an empty list
              TIMO RQS           A mask
              REOS|0x0A          Bits combined with OR
              # ...              A comment, on a line of its own
            """;

    private CommandHelp() {}

    static List<String> topics() {
        return Stream.concat(
                        CommandSpec.all().map(CommandSpec::symbol),
                        Stream.of(HelpTable.values()).map(HelpTable::topic))
                .toList();
    }

    static List<String> overview() {
        List<String> page = new ArrayList<>(SYNTAX.lines().toList());
        for (Level level : Level.values()) {
            page.addAll(List.of("", "For " + describeLevel(level) + ":"));
            page.addAll(wrapped(Stream.of(Function.values())
                    .filter(function -> !function.opens() && function.level() == level)
                    .map(Function::symbol)));
        }
        page.addAll(List.of("", "At any prompt:"));
        CommandSpec.all()
                .filter(commandSpec -> !(commandSpec instanceof CommandSpec.DriverCall call)
                        || call.function().opens())
                .forEach(commandSpec -> page.add("  %-7s%s".formatted(commandSpec.symbol(), commandSpec.meaning())));
        page.addAll(List.of("", "Type help <command> for an example, or help <topic> for one of these:"));
        page.addAll(wrapped(Stream.of(HelpTable.values()).map(HelpTable::topic)));
        return page;
    }

    /** Returns a command's page, a whole table, or the row for one name such as EABO. */
    static List<String> on(CommandToken topic) throws CommandException {
        String name = topic.unquoted();
        Optional<CommandSpec> commandSpec = CommandSpec.named(name);
        if (commandSpec.isPresent()) {
            return page(commandSpec.get());
        }
        List<String> rows = Stream.of(HelpTable.values())
                .flatMap(table -> table.about(name))
                .toList();
        if (rows.isEmpty()) {
            throw CommandException.unknown(
                    topic, "a topic", NearestName.to(name, topics()), "Type help to list the topics.");
        }
        return rows;
    }

    private static List<String> page(CommandSpec commandSpec) {
        List<String> page = new ArrayList<>(List.of(commandSpec.usage(), "  " + commandSpec.meaning() + "."));
        if (commandSpec instanceof CommandSpec.DriverCall call
                && !call.function().opens()) {
            page.add("  It is for " + describeLevel(call.function().level()) + ".");
        }
        commandSpec.argumentSpecs(List.of()).forEach(spec -> page.add("  " + spec.explanation()));
        page.add("Example, on the demo bench:");
        CommandExamples.of(commandSpec).lines().forEach(line -> page.add("  " + line));
        return page;
    }

    static String describeLevel(Level level) {
        return switch (level) {
            case DEVICE -> "a device";
            case BOARD -> "a board";
            case EITHER -> "a device or a board";
            case MULTI_DEVICE -> "a board, after set " + PromptTarget.ROUTINES;
        };
    }

    private static List<String> wrapped(Stream<String> words) {
        List<String> lines = new ArrayList<>(List.of(" "));
        words.forEach(word -> {
            int last = lines.size() - 1;
            if (lines.get(last).length() + word.length() < WIDTH) {
                lines.set(last, lines.get(last) + " " + word);
            } else {
                lines.add("  " + word);
            }
        });
        return lines;
    }
}
