package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;
import java.util.Set;
import org.gpibworkbench.bridge.tool.interactive.ArgumentSpec.Form;

/** The commands that are not NI-488.2 calls. */
enum AuxiliaryCommand implements CommandSpec {
    SET("set", "Selects an open handle; set 488.2 n selects the routines on board n"),
    HELP("help", "Explains a command or a topic"),
    AGAIN("!", "Runs the last call again"),
    TIMES("*", "Repeats a command a number of times, as in 5 * ibrsp or 5 * !"),
    SCRIPT("$", "Runs the commands in a text file, and stops at the first mistake"),
    DISPLAY_OFF("-", "Hides the results of calls that succeed"),
    DISPLAY_ON("+", "Shows every result again"),
    BUFFER("buffer", "Chooses how the bytes of a read are shown"),
    PRINT("print", "Prints a line of text"),
    QUIT("q", "Closes every handle, returns instruments to local, and quits");

    static final Set<String> QUIT_ALIASES = Set.of("e", "exit", "quit");

    private final String symbol;
    private final String meaning;

    AuxiliaryCommand(String symbol, String meaning) {
        this.symbol = symbol;
        this.meaning = meaning;
    }

    @Override
    public String symbol() {
        return symbol;
    }

    @Override
    public String meaning() {
        return meaning;
    }

    @Override
    public List<ArgumentSpec> argumentSpecs(List<TypedArgument> given) {
        return switch (this) {
            case SET -> {
                var handle = new ArgumentSpec(
                        "name", Form.HANDLE, "a name as its prompt shows it, or " + PromptTarget.ROUTINES);
                boolean routines =
                        !given.isEmpty() && given.get(0).word().text().equals(PromptTarget.ROUTINES);
                yield routines ? List.of(handle, ArgumentSpecs.BOARD.asOptional()) : List.of(handle);
            }
            case HELP ->
                List.of(new ArgumentSpec("topic", Form.TOPIC, "a command, or a topic that help lists").asOptional());
            case SCRIPT -> List.of(ArgumentSpecs.FILE);
            case BUFFER ->
                List.of(new ArgumentSpec("mode", Form.MODE, "one of " + String.join(", ", BufferMode.words())));
            case PRINT -> List.of(new ArgumentSpec("text", Form.TEXT, "any text"));
            case AGAIN, TIMES, DISPLAY_OFF, DISPLAY_ON, QUIT -> List.of();
        };
    }

    @Override
    public String usage() {
        return this == TIMES ? "<count> * <command>" : CommandSpec.super.usage();
    }
}
