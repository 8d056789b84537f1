package org.gpibworkbench.bridge.tool.interactive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CommandHelpTest extends InteractiveSessionTest {
    static Stream<String> commands() {
        return CommandSpec.all().map(CommandSpec::symbol);
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyCommandHasAnExampleThatUsesItAndRuns(String command) throws IOException {
        List<String> example = type("help " + command)
                .lines()
                .dropWhile(line -> !line.startsWith("Example"))
                .skip(1)
                .toList();
        assertThat(example).anyMatch(line -> List.of(line.strip().split(" ")).contains(command));
        write("setup.txt", METER);
        write("message.txt", "*CLS\n");

        CommandOutcome outcome =
                interpreter.execute("$ " + write("example.txt", String.join("\n", example)), new Cancellation());

        assertThat(outcome.mistakes()).as(shown()).isZero();
        assertThat(output)
                .as(shown())
                .filteredOn(line -> line.kind() == OutputLine.Kind.ERROR)
                .extracting(OutputLine::text)
                .isEqualTo(command.equals("ibstop") ? List.of("error: EABO") : List.of());
    }

    @Test
    void theOverviewNamesEveryCommand() {
        assertThat(type("help").split("\\s+")).containsAll(commands().toList());
    }

    @Test
    void tablesCanBeReadWholeOrByTheRow() {
        assertThat(type("help options").lines()).hasSize(Option.values().length);
        assertThat(type("help IbcTMO")).contains(Option.TMO.meaning()).hasLineCount(1);
        assertThat(type("help enol")).contains(ErrorCode.ENOL.remedy());
        assertThat(type("help timeout")).contains("Did you mean timeouts?");
    }
}
