package org.gpibworkbench.bridge.tool.interactive;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.config.Configuration;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandParserTest {
    private static final long SEED = 488;

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            IBDEV 1 0x16 0140 t300MS +1 reos|0x0A ; [22, 96, 10, 1, 1034]
            ibln 9 ALL_SAD                        ; [9, -1]
            ibwait timo | RQS 0x100               ; [18688]
            ibconfig TMO TNONE                    ; [3, 0]
            ibask IbcEOSchar                      ; [15]
            Receive 0x6706 10 STOPend             ; [26374, 10, 256]
            SendDataBytes"x"dabend                ; [2]
            DevClear NOADDR                       ; [65535]
            """)
    void numbersAreWrittenAsInC(String line, String numbers) throws CommandException {
        assertThat(call(line).arguments()).hasToString(numbers);
    }

    @Test
    void listsAndStringsAreTakenExactly() throws CommandException {
        Call call = call("SendList 1,0x6706, 3 \"a \\\"\\\\\\r\\n\\x41B\\40\\0\" NULLend");

        assertThat(call.addresses()).containsExactly(1, 0x6706, 3);
        assertThat(call.data()).isEqualTo(Bytes.latin1("a \"\\\r\nAB \0"));
        assertThat(call("DevClearList 0xffff").addresses()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            ibwrtt "x"            ; ibwrtt      ; Did you mean ibwrt?
            3 * fndlstn           ; fndlstn     ; Did you mean FindLstn?
            ibwait TIMO CMLP      ; CMLP        ; Did you mean CMPL?
            ibconfig IbcTOM 3     ; IbcTOM      ; Did you mean IbcTMO?
            AllSpoll 1,x,3        ; x           ; Give addresses
            ibwrt *IDN?           ; *IDN?       ; Put a plain
            ibwrt "*IDN?          ; '"*IDN?'    ; End it with
            ibwrt "a\\qb"         ; \\q         ; Use
            ibwrt "\\400"         ; \\400       ; Use
            ibrd 99999999999      ; 99999999999 ; Give the maximum number of bytes
            ibpad 09              ; 09          ; leave the 0 out
            ibdev 100             ; 100         ; 0 to 99
            ibclr 5 6             ; 5 6         ; The form is: ibclr
            0 * ibrsp             ; 0           ; Give a count
            5 *                   ; *           ; ibwrt
            """)
    void aMistakePointsAtItsWord(String line, String word, String remedy) {
        List<OutputLine> shown = catchThrowableOfType(CommandException.class, () -> CommandParser.parse(line))
                .lines();
        String marks = shown.get(2).text();

        assertThat(shown.get(1).text().substring(marks.indexOf('^'), marks.length()))
                .isEqualTo(word);
        assertThat(shown.get(3).text()).contains(remedy);
    }

    @Test
    void anyCallSurvivesBeingWrittenInAnyWay() throws CommandException {
        var random = new Random(SEED);
        for (int round = 0; round < 3_000; round++) {
            byte[] bytes = new byte[random.nextInt(20)];
            random.nextBytes(bytes);
            List<Integer> addresses =
                    random.ints(1 + random.nextInt(5), 0, 0x7F00).boxed().toList();
            int mode = random.nextInt(Integer.MAX_VALUE);
            String line = String.join(
                    pick(random, " ", "\t", "  ", "\u00A0"),
                    pick(random, "SendList", "sendlist", " SENDLIST"),
                    addresses.stream().map(address -> numeral(random, address)).collect(Collectors.joining(",")),
                    string(random, bytes),
                    numeral(random, mode));

            assertThat(call(line))
                    .as(line)
                    .isEqualTo(new Call(
                            Function.SEND_LIST, 0, List.of(mode), addresses, Bytes.wrap(bytes), Optional.empty()));
        }
    }

    @Test
    void anyLineParsesOrIsRejectedAndCanBeCompleted() {
        var random = new Random(SEED);
        String[] verbs = CommandSpec.all().map(CommandSpec::symbol).toArray(String[]::new);
        String[] scraps =
                "\" \\ x , | * ! $ # - 0 9 0x 488.2 TIMO IbcTMO 99999999999 µ \u001B \uD83D \u2028".split(" ");
        var assistant = new CommandCompleter(OpenTargets.NONE, Optional.empty(), Configuration.DEFAULT);
        for (int round = 0; round < 10_000; round++) {
            var line = new StringBuilder(
                    pick(random, "", "", "2*") + (random.nextInt(5) > 0 ? pick(random, verbs) + " " : ""));
            random.ints(random.nextInt(8), 0, 3)
                    .forEach(gap -> line.append(pick(random, scraps)).append(gap == 0 ? " " : ""));
            String typed = line.toString();

            assertThat(assistant.assist(typed).start()).as(typed).isBetween(0, typed.length());
            try {
                assertThat(CommandParser.parse(typed).times()).as(typed).isPositive();
            } catch (CommandException mistake) {
                assertThat(mistake.lines().get(2).text()).as(typed).matches(" +\\^+");
            }
        }
    }

    @Test
    void aHugeLineIsParsedWithoutRecursionAndShownInPart() throws CommandException {
        assertThat(call("ibwrt \"" + "a\\n".repeat(500_000) + "\"").data().length())
                .isEqualTo(1_000_000);
        for (String line : List.of("x".repeat(1_000_000), "AllSpoll " + "1, ".repeat(300_000))) {
            assertThat(catchThrowableOfType(CommandException.class, () -> CommandParser.parse(line))
                            .lines())
                    .allMatch(shown -> shown.text().length() < 200);
        }
    }

    private static Call call(String line) throws CommandException {
        ParsedCommand parsed = CommandParser.parse(line);
        return CallBuilder.of(
                ((CommandSpec.DriverCall) parsed.commandSpec()).function(), parsed.arguments(), new ScriptStack());
    }

    private static String numeral(Random random, int value) {
        return pick(random, "%d", "0x%x", "0X%X", "0%o").formatted(value);
    }

    private static String string(Random random, byte[] bytes) {
        var text = new StringBuilder("\"");
        for (byte value : bytes) {
            boolean plain = Escapes.isPrintable(value) && value != '"' && value != '\\';
            text.append(
                    plain && random.nextBoolean()
                            ? Character.toString(value)
                            : pick(random, "\\x%02x", "\\%03o").formatted(value & 0xFF));
        }
        return text.append('"').toString();
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
