package org.gpibworkbench.app.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.simulator.SimulatorProvider;
import org.gpibworkbench.bridge.config.ConfigEdits;
import org.gpibworkbench.bridge.config.ConfigFile;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.ErrorCode;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.testing.BuiltShim;
import org.gpibworkbench.bridge.testing.Programs.Outcome;
import org.gpibworkbench.bridge.testing.TestLibrary;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Programs that follow linux-gpib's habits, under {@code gpibctl run}, on the simulator and on emulated adapters. */
class LinuxGpibProgramsTest extends CommandLineTest {
    private static final String PYTHON = "/usr/bin/python3";
    private static final String PROGRAM = "linux-gpib-program";

    @TempDir
    static Path built;

    @BeforeEach
    void requireTheShim() throws GpibException {
        BuiltShim.kit();
    }

    static Stream<String> backEnds() {
        return Stream.of("simulator", "enet100", "prologix", "vxi11");
    }

    static Stream<Arguments> scenarios() {
        return backEnds()
                .flatMap(backEnd -> Stream.of(
                                "find_listeners",
                                "send_and_receive",
                                "service_request",
                                "responsive_read",
                                "several_descriptors",
                                "names",
                                "board_descriptors",
                                "options")
                        .map(scenario -> Arguments.of(backEnd, scenario)));
    }

    @ParameterizedTest
    @MethodSource("scenarios")
    void aCProgramFindsWhatItWouldUnderLinuxGpib(String backEnd, String scenario) throws Exception {
        addBoard(backEnd);
        ok(
                "import",
                Files.writeString(folder.resolve("gpib.conf"), "interface { minor = 0 name = \"violet\" }")
                        .toString());
        String requestService = backEnd.equals("simulator") ? "*CLS;*ESE 1;*SRE 32;*OPC\n" : "SRQ\n";

        Outcome outcome = runProgram(program(), scenario, requestService);

        assertThat(outcome.out()).as(outcome.err()).isEqualTo("passed\n");
        assertThat(outcome.err().lines()).allMatch(line -> line.contains("iblines failed with ECAP"));
    }

    @ParameterizedTest
    @MethodSource("backEnds")
    void aCtypesScriptListsTheInstrumentsAndItsSearchForBoardsIsSilent(String backEnd) throws Exception {
        addBoard(backEnd);

        Outcome outcome = listResources();

        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.out().lines()).contains("GPIB0::22", "GPIB0::9::0").doesNotContain("GPIB0::9", "GPIB0::29");
    }

    @Test
    void aSearchForBoardsThatFindsNoneIsSilent() throws Exception {
        assertThat(listResources()).isEqualTo(new Outcome(0, "", ""));
    }

    @Test
    void aSearchForBoardsReportsAnAdapterThatIsOff() throws Exception {
        addBoard("vxi11");
        lab.close();

        assertThat(listResources().err().lines())
                .singleElement()
                .asString()
                .startsWith("GPIB Workbench: ibask failed with ENEB.")
                .contains("127.");
    }

    @Test
    void aSearchForBoardsReportsABoardThatTheUserMayNotOpen() throws Exception {
        TestLibrary.LINUX_GPIB.installIn(folder, "denied");

        assertThat(listResources().err().lines())
                .singleElement()
                .asString()
                .startsWith("GPIB Workbench: ibask failed with EDVR.");
    }

    @ParameterizedTest
    @CsvSource({"ibdev(0;22;0;13;1;0), ibdev", "ibask(0;1;byref(c_int())), ibask", "ibfind(b'gpib0'), ibfind"})
    void aMissingBoardIsExplainedOnce(String call, String function) throws Exception {
        assumePython();
        String script = "from ctypes import *\nfor _ in range(3): CDLL('libgpib.so.0')." + call.replace(';', ',');

        assertThat(runProgram(PYTHON, "-c", script).err().lines())
                .singleElement()
                .asString()
                .startsWith("GPIB Workbench: " + function + " failed with ")
                .contains("There is no interface GPIB0.");
    }

    @Test
    void autopollingComesBackForNiProgramsOnceTheLastLinuxGpibProgramHasEnded() throws Exception {
        assumePython();
        String script = """
                import ctypes, subprocess, sys, time
                ni = ctypes.CDLL('libni4882.so')
                def autopolling():
                    value = ctypes.c_int()
                    ni.ibask(99, 7, ctypes.byref(value))
                    return value.value
                def start():
                    code = "import ctypes, sys; ctypes.CDLL('libgpib.so.0').ibdev(99, 22, 0, 13, 1, 0); print(flush=True); sys.stdin.read()"
                    program = subprocess.Popen([sys.executable, '-c', code], stdin=subprocess.PIPE, stdout=subprocess.PIPE)
                    program.stdout.readline()
                    return program
                print(autopolling())
                first, second = start(), start()
                first.communicate()
                time.sleep(0.2)
                print(autopolling())
                second.kill()
                while not autopolling():
                    time.sleep(0.01)
                """;

        assertThat(runProgram("timeout", "60", PYTHON, "-c", script).output()).isEqualTo("1\n0\n");
    }

    @Test
    void boardDescriptorsAreSeparateOnANativeDriverToo() throws Exception {
        Path library = TestLibrary.LINUX_GPIB.installIn(folder.resolve("driver"));
        ok("add", "GPIB0", "--type", "native", "--library", library.toString());
        ok("set", "GPIB0", "board-name=violet");

        assertThat(runProgram(program(), "board_descriptors").output()).isEqualTo("passed\n");
    }

    @Test
    void aNoticeNamesTheErrorThatTheProgramGets() throws Exception {
        assumePython();
        String script =
                "import ctypes; gpib = ctypes.CDLL('libgpib.so.0'); gpib.ibsic(gpib.ibdev(99, 22, 0, 13, 1, 0))";

        assertThat(runProgram(PYTHON, "-c", script).err()).startsWith("GPIB Workbench: ibsic failed with EARG.");
    }

    @Test
    void aTraceShowsTheInterfaceOfABoardDescriptor() throws Exception {
        assumePython();
        Path trace = folder.resolve("calls.jsonl");
        String script = "import ctypes; gpib = ctypes.CDLL('libgpib.so.0'); board = gpib.ibfind(b'gpib99');"
                + " gpib.ibsic(board); gpib.ibonl(board, 0)";

        ok("--trace", trace.toString(), "run", "--", PYTHON, "-c", script);

        assertThat(Files.readAllLines(trace))
                .filteredOn(line -> line.matches(".*\"(ibfind|ibsic|ibonl)\".*"))
                .hasSize(3)
                .allMatch(line -> line.contains("\"GPIB99\""));
    }

    @Test
    void niProgramsKeepNisBehaviour() throws Exception {
        assumePython();
        addBoard("enet100");
        String script = """
                from ctypes import *
                ni = CDLL('libgpibapi.so')
                def error(status): print(ni.ThreadIberr() if status & 0x8000 else 'ok')
                error(ni.ibln(0, 22, 0, byref(c_short())))
                error(ni.ibfind(b'indigo'))
                meter, supply = (ni.ibdev(99, pad, 0, 0, 1, 0) for pad in (22, 5))
                reply = create_string_buffer(9)
                ni.ibrda(meter, reply, c_long(9))
                error(ni.ibtmo(meter, 8))
                error(ni.ibclr(supply))
                """;

        assertThat(runProgram(PYTHON, "-c", script).output().lines())
                .containsExactlyElementsOf(Stream.of(ErrorCode.ECIC, ErrorCode.EDVR, ErrorCode.EOIP, ErrorCode.EOIP)
                        .map(error -> String.valueOf(error.number()))
                        .toList());
    }

    private void addBoard(String backEnd) throws GpibException {
        InterfaceConfig board = backEnd.equals("simulator")
                ? InterfaceConfig.of(new InterfaceName(0), SimulatorProvider.SIMULATOR)
                : lab.start(backEnd, folder);
        new ConfigFile(config(), InterfaceProviders.ALL).update(ConfigEdits.add(board));
    }

    private Outcome listResources() throws Exception {
        assumePython();
        return runProgram(PYTHON, copy("list-resources.py").toString());
    }

    private String program() throws Exception {
        Path program = built.resolve(PROGRAM);
        if (!Files.exists(program)) {
            runProgram(
                            "cc",
                            "-Wall",
                            "-Werror",
                            "-o",
                            program.toString(),
                            copy(PROGRAM + ".c").toString(),
                            "-lgpib")
                    .output();
        }
        return program.toString();
    }

    /** Runs gpibctl in this process, with a shell in between that sends the program's output to files. */
    private Outcome runProgram(String... command) throws Exception {
        Stream<String> shell =
                Stream.of("run", "--", "sh", "-c", "cd \"$0\" && exec \"$@\" >out 2>err", folder.toString());
        int status = run(Stream.concat(shell, Stream.of(command)).toArray(String[]::new))
                .status();
        return new Outcome(status, Files.readString(folder.resolve("out")), Files.readString(folder.resolve("err")));
    }

    private Path copy(String resource) throws IOException {
        try (InputStream in = LinuxGpibProgramsTest.class.getResourceAsStream(resource)) {
            Path file = folder.resolve(resource);
            Files.copy(in, file);
            return file;
        }
    }

    private static void assumePython() {
        assumeTrue(Files.isExecutable(Path.of(PYTHON)), "Python is not installed.");
    }
}
