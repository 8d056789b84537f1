package org.gpibworkbench.bridge.tool.interactive;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.Fuzzer;

/** Lines of Interactive Control and the answers to their questions, which are parsed and completed but never run. */
public final class CommandLineFuzzer implements Fuzzer {
    @Override
    public List<Bytes> seeds() {
        return Fuzzer.texts(
                "ibdev 0 22 NO_SAD T3s 1 REOS|BIN|0x0A",
                "5 * ibwrt \"*IDN?\\x0A\\012\\n\"",
                "ibconfig IbcTMO\nT300ms",
                "SendList 22,0x6009 \"a b\" NLend",
                "ibwait TIMO CMPL",
                "ibrdf trace.bin",
                "help FindLstn");
    }

    @Override
    public boolean accepts(Bytes input, Path folder) {
        Optional<ParsedCommand> pending = Optional.empty();
        for (String line : Fuzzer.text(input).lines().toList()) {
            assertThat(new CommandCompleter(OpenTargets.NONE, pending, Configuration.DEFAULT)
                            .assist(line)
                            .start())
                    .isBetween(0, line.length());
            if (CommandLexer.isBlankOrComment(line)) {
                continue;
            }
            try {
                ParsedCommand parsed =
                        pending.isPresent() ? CommandParser.answer(pending.get(), line) : CommandParser.parse(line);
                pending = parsed.missing().map(spec -> parsed);
            } catch (CommandException refusal) {
                assertThat(refusal.lines()).isNotEmpty();
                return false;
            }
        }
        return true;
    }
}
