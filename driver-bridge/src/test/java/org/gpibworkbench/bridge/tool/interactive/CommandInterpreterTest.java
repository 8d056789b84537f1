package org.gpibworkbench.bridge.tool.interactive;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.enet.EnetProvider;
import org.gpibworkbench.bridge.backend.simulator.SimulatedBus;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.testing.ContractBench;
import org.gpibworkbench.bridge.testing.LoopbackLab;
import org.gpibworkbench.bridge.testing.enet.EnetEmulator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandInterpreterTest extends InteractiveSessionTest {
    private static final String ASK = "ibwrt \"*IDN?\"";

    @Test
    void aReadShowsStatusCountAndEightBytesToARow() {
        assertThat(type(METER, ASK, "ibrd 11")).isEqualTo("""
                [0100] (cmpl)
                count: 11
                4C 61 72 6B 66 69 65 6C    Larkfiel
                64 20 49                   d I
                """);
    }

    @Test
    void aStringWithAPathOrAPastedCharacterIsSentWithAWarning() {
        assertThat(type(METER, "ibwrt \"MMEM:CDIR \\\"C:\\temp\\2024\\\"\\n\""))
                .contains("\\t is sent as a tab", "\\202 is sent as a single byte", "(cmpl)");
        assertThat(type("ibwrt \"VOLT \u22125\"")).contains("U+2212", "count: 9");
        assertThat(type("ibwrt \"*RST\\n*CLS\\n\"")).doesNotContain("is sent as");
    }

    @Test
    void aFailureHasItsCodeBeforeTheCountAndItsRemedyLast() {
        assertThat(type("ibdev 99 19 0 T10ms 1 0", "ibrd 100"))
                .isEqualTo("""
                [C100] (err timo cmpl)
                error: EABO
                count: 0
                  %s
                  %s
                """.formatted(ErrorCode.EABO.meaning(), ErrorCode.EABO.remedy()));
    }

    @Test
    void promptsFollowWhatIsOpenedSelectedAndClosed() {
        List<String> prompts = Stream.of(
                        METER,
                        METER,
                        "ibfind GPIB99",
                        "set UD0",
                        "set 488.2",
                        "set 488.2 3",
                        "set ud0",
                        "ibonl 0",
                        METER)
                .map(line -> type(line).isEmpty() || line.startsWith("ibonl") ? interpreter.prompt() : shown())
                .toList();

        assertThat(prompts)
                .containsExactly(
                        "ud0: ", "ud1: ", "gpib99: ", "ud0: ", "488.2 (99): ", "488.2 (3): ", "ud0: ", ":", "ud0: ");
    }

    @Test
    void ibfindOpensTemplatesAndAliasesAndSuggestsTheNearest() throws IOException {
        write("config.yaml", """
                version: 1
                instruments:
                  GPIB99::5::INSTR: {alias: Bench Supply}
                templates:
                  Meter: {interface: GPIB99, primary: 22}
                """);

        assertThat(type("ibfind METER", "ibask IbaPAD")).endsWith("value: 22\n");
        assertThat(type("ibfind \"bench supply\"", "ibask pad")).endsWith("value: 5\n");
        assertThat(type("ibfind metre")).contains("error: EDVR", "Did you mean meter?");
        assertThat(interpreter.prompt()).isEqualTo("bench supply: ");
    }

    @Test
    void missingArgumentsAreAskedForOneAtATime() {
        List<String> prompts = new ArrayList<>();
        for (String line : List.of("ibdev", "99", "22 0", "T3s", "1", "0", "ibwrt")) {
            type(line);
            prompts.add(interpreter.prompt());
        }

        assertThat(prompts)
                .containsExactly(
                        "enter board index: ",
                        "enter primary address: ",
                        "enter timeout: ",
                        "enter EOI flag: ",
                        "enter EOS mode and byte: ",
                        "ud0: ",
                        "enter string: ");
        assertThat(type("\"*CLS\"")).endsWith("count: 4\n");
    }

    @Test
    void aWrongAnswerSendsNothingAndDropsTheQuestion() {
        assertThat(type(METER, "ibwrt", "ibrd 100")).startsWith("mistake:").doesNotContain("count");
        assertThat(interpreter.prompt()).isEqualTo("ud0: ");
    }

    @Test
    void theLastCallRepeatsButOtherCommandsDoNot() {
        assertThat(type(METER, "ibrsp", "print hello", "3*!").lines())
                .filteredOn("Poll: 0x00 (0)"::equals)
                .hasSize(3);
    }

    @Test
    void withTheDisplayOffOnlyFailuresShow() {
        assertThat(type(METER, "-", "ibrsp")).isEmpty();
        assertThat(type("ibsic")).contains("error: EHDL", "ibfind gpib99");
        assertThat(type("+", "ibrsp")).contains("Poll:");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            FULL  | 13 | 41 1B 5B 32 4A 0D 0A 78    A.[2J..x
            BRIEF |  6 | ... 64 more bytes ...
            ASCII |  2 | A\\x1B[2J\\r
            """)
    void bufferModesShowNoRawControlBytes(BufferMode mode, int rows, String row) {
        assertThat(mode.rows(Bytes.latin1("A\u001B[2J\r\n" + "x".repeat(93))))
                .hasSize(rows)
                .contains(row);
    }

    @Test
    void withTheBufferOffStatusAndCountRemain() {
        assertThat(type(METER, "buffer OFF", ASK, "ibrd 4")).isEqualTo("[0100] (cmpl)\ncount: 4\n");
    }

    @Test
    void hugeCountsTakeNoMemory() {
        assertThat(type(METER, "ibrd 2147483647")).contains("error: EARG");
        assertThat(type(ASK, "ibrd " + Call.MAX_TRANSFER)).contains("(end cmpl)");
        assertThat(type("2147483647 * " + METER)).contains("256 handles are open already");
    }

    @Test
    void cancellingEndsAnEndlessRepeat() {
        type(METER);
        var cancellation = new Cancellation();
        CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS).execute(cancellation::cancel);
        type("-");

        interpreter.execute("2147483647 * ibrsp", cancellation);

        assertThat(type("+", "ibrsp")).startsWith("[0100]");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void closingReturnsAddressedInstrumentsToLocalAndStartingSendsNothing(boolean byDisconnecting)
            throws GpibException {
        SimulatedBus bus = ContractBench.create();
        try (EnetEmulator box = EnetEmulator.enet100(bus)) {
            InterfaceConfig config =
                    LoopbackLab.at(InterfaceConfig.of(new InterfaceName(0), EnetProvider.ENET100), box.endpoint());
            workbench.update(ConfigEdits.add(config));
            interpreter.startOn(config);
            type("help", "set 488.2", "set gpib0");
            assertThat(box.requests("")).isEmpty();

            type("ibsic", "ibsre 1", "ibdev 0 22 0 13 1 0", "ibwrt \"*CLS\"", "ibonl 0");
            type("ibdev 0 5 0 13 1 0", "ibpad 7", "ibwrt \"F1\"");
            List<Address> taken = List.of(Address.of(7), Address.of(22));
            assertThat(taken).allMatch(bus::isRemote);
            if (byDisconnecting) {
                workbench.disconnect(config.name());
            } else {
                interpreter.close();
            }

            assertThat(taken).noneMatch(bus::isRemote);
            workbench.close();
            assertThat(box.violations()).isEmpty();
        }
    }

    @Test
    void aSettingShowsItsPreviousValue() {
        assertThat(type(METER, "ibtmo T3s")).isEqualTo("[0100] (cmpl)\nprevious value: 13\n");
        assertThat(type("ibask IbaTMO")).endsWith("value: 12 (T3s)\n");
    }

    @Test
    void aBoardGetsItsSettingsBackWhenTheSessionEnds() {
        type("ibfind gpib99", "ibtmo 5");
        interpreter.close();
        interpreter = new CommandInterpreter(workbench, output::add);

        assertThat(type("ibfind gpib99", "ibask IbaTMO")).endsWith("value: 13 (T10s)\n");
    }

    @Test
    void theWaitThatSeesAnAsynchronousReadEndShowsItsBytes() {
        assertThat(type(METER, "buffer ascii", ASK, "ibrda 9", "ibwait TIMO CMPL"))
                .endsWith("count: 9\nLarkfield\n");
    }

    @Test
    void aSystemErrorCodeIsNotPassedOffAsBytes() {
        assertThat(type(METER, "ibwrtf " + folder.resolve("none")))
                .contains("EFSO\ncount: 2 (the system's error code)");
    }

    @Test
    void listsShowEachAddressAsItIsTyped() {
        assertThat(type("set 488.2 99", "SendIFC", "Send 22 \"*IDN?\" NLend", "AllSpoll 0x6009,22"))
                .endsWith("count: 2\naddress 0x6009: 0x00 (0)\naddress 22: 0x10 (16)\n");
    }

    @Test
    void aNotificationAppearsWhileNoLineIsRunning() throws InterruptedException {
        BlockingQueue<String> shown = new LinkedBlockingQueue<>();
        try (var listener = new CommandInterpreter(workbench, line -> shown.add(line.text()))) {
            listener.execute(METER, new Cancellation());
            listener.execute("ibnotify RQS", new Cancellation());
            shown.clear();

            type(METER, "ibwrt \"*SRE 16\"", "ibonl 0", "set 488.2 99", "Send 22 \"*IDN?\" NLend");

            assertThat(shown.poll(20, TimeUnit.SECONDS)).isEqualTo("notify: ud0 [0900] (rqs cmpl)");
        }
    }
}
