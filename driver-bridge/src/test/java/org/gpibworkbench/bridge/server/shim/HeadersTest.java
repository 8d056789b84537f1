package org.gpibworkbench.bridge.server.shim;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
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
import org.gpibworkbench.bridge.testing.BuiltShim;
import org.gpibworkbench.bridge.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class HeadersTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void constantsAreThoseOfTheJavaTables(Api api) throws Exception {
        Map<String, Integer> expected = constants();
        if (api == Api.LINUX_GPIB) {
            expected.putAll(linuxGpibConstants());
        } else {
            expected.putAll(Map.of("TIMMEDIATE", -1, "TINFINITE", -2));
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
    @ValueSource(
            strings = {"ni4882.h", "ni488.h", "gpib/ib.h", "gpib/gpib_user.h", "gpib/gpib.h", "gpib/gpib_version.h"})
    void eachIsValidInTheOldestCAndCpp(String header) throws Exception {
        Files.writeString(folder.resolve("only.c"), ("#include <" + header + ">\n").repeat(2) + "int unused;\n");
        for (String compiler : List.of("cc -std=c89", "g++ -std=c++98 -xc++")) {
            String command = compiler + " -pedantic -Wall -Wextra -Wconversion -Wundef -Werror -fsyntax-only only.c -I"
                    + BuiltShim.kit().headers();
            assertThat(new Programs(folder).run(command.split(" ")).output()).isEmpty();
        }
    }

    private List<String> print(Api api, Stream<String> statements) throws Exception {
        String source = statements.collect(Collectors.joining("\n", "#include <stdio.h>\nint main(void) {\n", "\n}\n"));
        try (var running = Running.start(folder.resolve("unused"), folder, api.build(source, folder))) {
            return running.finish();
        }
    }

    /** What linux-gpib adds or changes. Its newer spellings are derived from the Java tables. */
    private static Map<String, Integer> linuxGpibConstants() {
        Map<String, Integer> all = new LinkedHashMap<>();
        Stream.of(StatusBit.values()).forEach(bit -> all.put(bit + "_NUM", Integer.numberOfTrailingZeros(bit.mask())));
        for (BusLine line : BusLine.values()) {
            all.put("VALID_" + line, line.encode(false));
            all.put("BUS_" + line, line.encode(true) - line.encode(false));
        }
        for (Option option : Option.values()) {
            String words = option.mnemonic()
                    .replaceAll("(?<=[a-z])(?=[A-Z])|(?<=EOS)(?=[a-z])|(?<=HS)", "_")
                    .toUpperCase(Locale.ROOT);
            if (!List.of("LON", "SERIAL_NUMBER", "EOS").contains(words)) {
                all.put("IBA_" + words.replace("READDR", "READ_DR"), option.number());
                all.put("IBC_" + words, option.number());
            }
        }
        String others = """
                NLend=2 DABend=1 SPOLL=0x400 EVENT=0x200 SPOLL_NUM=10 EVENT_NUM=9 EOS_MASK=0x1C00
                GPIB_MAJOR_VERSION=4 GPIB_MINOR_VERSION=3 GPIB_MICRO_VERSION=7
                GPIB_MAX_NUM_BOARDS=16 gpib_addr_max=30 gpib_sad_max=31 VALID_ALL=0xFF ValidALL=0xFF
                T1_DELAY_2000ns=1 T1_DELAY_500ns=2 T1_DELAY_350ns=3 SAD=0x60 PPConfig=5 PP_CONFIG=5 CFE=0x1F
                PPC_DISABLE=0x10 PPC_SENSE=8 PPC_DIO_MASK=7 PPE_byte(1,0)=0x60 PPE_byte(8,2)=0x6F CFGn(15)=0x6F
                MLA(30)=0x3E MTA(5)=0x45 MSA(3)=0x63 MSA(99)=0x63 GetPAD(0x6309)=9 GetSAD(0x6309)=0x63
                IB_STB_RQS=0x40 IB_STB_ESB=0x20 IB_STB_MAV=0x10 IbStbRQS=0x40 IbStbESB=0x20 IbStbMAV=0x10
                EVENT_NONE=0 EVENT_DEV_TRG=1 EVENT_DEV_CLR=2 EVENT_IFC=3 EventIFC=3
                IBA_EVENT_QUEUE=0x15 IBC_EVENT_QUEUE=0x15 IBA_SPOLL_BIT=0x16 IBC_SPOLL_BIT=0x16
                IbaSpollBit=0x16 IbcSpollBit=0x16 IBA_7_BIT_EOS=0x1000
                is_PPE(0xEF)=1 is_PPE(PPD)=0 is_PPD(PPD)=1 in_primary_command_group(UNT)=1 in_primary_command_group(SAD)=0
                in_addressed_command_group(GET)=1 in_addressed_command_group(DCL)=0 in_universal_command_group(DCL)=1
                in_listen_address_group(UNL)=1 in_listen_address_group(TAD)=0 in_talk_address_group(UNT)=1
                gpib_address_equal(5,-1,5,-2)=1 gpib_address_equal(5,0,5,-1)=0 gpib_address_equal(5,1,6,1)=0
                """;
        Stream.of(others.split("\\s+"))
                .map(pair -> pair.split("=", 2))
                .forEach(pair -> all.put(pair[0], Integer.decode(pair[1])));
        return all;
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
