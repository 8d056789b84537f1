package org.gpibworkbench.bridge.standin;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.BusLine;
import org.gpibworkbench.bridge.gpib.EndMode;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.StatusBit;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.testing.Programs;
import org.gpibworkbench.bridge.testing.StandIn;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class HeadersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void constantsAreThoseOfTheJavaTables(Api api) throws Exception {
        Map<String, Integer> expected = constants();
        if (api == Api.LINUX_GPIB) {
            expected.putAll(Map.of("NLend", 2, "DABend", 1));
        }

        List<String> printed =
                print(api, expected.keySet().stream().map(name -> "printf(\"" + name + "=%d\\n\", " + name + ");"));

        assertThat(printed)
                .containsExactlyElementsOf(
                        expected.entrySet().stream().map(Object::toString).toList());
    }

    @Test
    void errorStringsAreThoseOfTheJavaTable() throws Exception {
        List<String> printed = print(
                Api.LINUX_GPIB, Stream.of(ErrorCode.values()).map(code -> "puts(gpib_error_string(" + code + "));"));

        assertThat(printed)
                .containsExactlyElementsOf(Stream.of(ErrorCode.values())
                        .map(code -> code + ": " + code.meaning())
                        .toList());
    }

    @ParameterizedTest
    @EnumSource
    void eachIsValidInTheOldestCAndCpp(Api api) throws Exception {
        Files.writeString(folder.resolve("only.c"), "#include <" + api.header + ">\n");
        for (String compiler : List.of("cc -std=c89", "g++ -std=c++98 -xc++")) {
            String command = compiler + " -pedantic -Wall -Wextra -Werror -fsyntax-only only.c -I"
                    + StandIn.kit().headers();
            assertThat(new Programs(folder).run(command.split(" ")).output()).isEmpty();
        }
    }

    private List<String> print(Api api, Stream<String> statements) throws Exception {
        String source = statements.collect(Collectors.joining("\n", "#include <stdio.h>\nint main(void) {\n", "\n}\n"));
        try (var running = Running.start(folder.resolve("unused"), folder, api.build(source, folder))) {
            return running.finish();
        }
    }

    private static Map<String, Integer> constants() throws IllegalAccessException {
        Map<String, Integer> all = new LinkedHashMap<>();
        Stream.of(StatusBit.values()).forEach(bit -> all.put(bit.name(), bit.mask()));
        Stream.of(ErrorCode.values()).forEach(code -> all.put(code.name(), code.number()));
        Stream.of(EndMode.values()).forEach(mode -> all.put(mode.mnemonic(), mode.number()));
        Stream.of(Timeout.values())
                .forEach(timeout -> all.put("T" + timeout.word().replace("none", "NONE"), timeout.code()));
        for (Option option : Option.values()) {
            all.put("Iba" + option.mnemonic(), option.number());
            if (option != Option.SERIAL_NUMBER) {
                all.put("Ibc" + option.mnemonic(), option.number());
            }
        }
        for (BusLine line : BusLine.values()) {
            all.put("Valid" + line, line.encode(false));
            all.put("Bus" + line, line.encode(true) - line.encode(false));
        }
        for (var command : BusCommand.class.getFields()) {
            if (command.getName().length() == 3) {
                all.put(command.getName(), command.getInt(null));
            }
        }
        all.putAll(Map.of("LAD", BusCommand.LISTEN, "TAD", BusCommand.TALK, "PPE", BusCommand.SECONDARY));
        all.putAll(Map.of("REOS", Eos.REOS, "XEOS", Eos.XEOS, "BIN", Eos.BIN, "STOPend", Call.STOP_END));
        all.putAll(Map.of("NO_SAD", Address.NO_SAD, "ALL_SAD", Address.ALL_SAD, "NOADDR & 0xFFFF", Address.NOADDR));
        all.put("MakeAddr(9, 99)", Address.of(9, 3).packed());
        return all;
    }
}
