package org.gpibworkbench.bridge.config;

import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Collectors;
import org.gpibworkbench.bridge.backend.InterfaceProviders;
import org.gpibworkbench.bridge.backend.ni488.NativeProvider;
import org.gpibworkbench.bridge.backend.simulator.SimulatorProvider;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigUpdateTest {
    private static final InterfaceName GPIB0 = new InterfaceName(0);
    private static final List<String> AWKWARD = List.of(
            "lib", " ", "#", " #", ": ", "'", "\"", "\\", "\n", "\r", "\t", "~", "*", "&", "{", "]", "- ", "null", "$1",
            "\u001B", "\u007F", "%", "../");

    @TempDir
    Path folder;

    private Path path;
    private ConfigFile file;

    @BeforeEach
    void nameFile() {
        path = folder.resolve("config.yaml");
        file = new ConfigFile(path, InterfaceProviders.ALL);
    }

    @Test
    void firstSaveCreatesFoldersAndReadableFile() throws Exception {
        Path nested = folder.resolve("a/b/config.yaml");

        addSimulator(new ConfigFile(nested, InterfaceProviders.ALL), 3);

        assertThat(nested).hasContent("""
                version: 1
                interfaces:
                  GPIB3:
                    type: simulator
                    auto-identify: true
                """);
    }

    @Test
    void keepsCommentsOrderSpellingAndUnknownKeys() throws Exception {
        String typed = """
                # Lab 2
                version: 1
                owner: {name: Ada}

                interfaces: # both racks
                  gpib5:
                    type: simulator
                  # The PCI card
                  gpib0:
                    colour: red
                    type: Native
                    board: 0x0A # jumpered
                    library: lib/gpib.so
                    auto-identify: no # old meters
                # The end
                """;
        Files.writeString(path, typed);

        file.update(current -> current.with(current.find(GPIB0).orElseThrow().with(Fields.AUTO_IDENTIFY, true)));

        assertThat(path).hasContent(typed.replace("identify: no", "identify: true"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# mine",
                "# mine\n---\n",
                "interfaces: # mine\n",
                "interfaces: {} # mine\n",
                "interfaces:\n  # mine\n",
                "interfaces:\n  # mine\nother: 1\n",
                "interfaces:\n  GPIB0: {type: native} # mine\n",
                "interfaces: {GPIB0: {type: native}} # mine\n",
                "interfaces:\n  GPIB0:\n    type: native\n    library: # mine\n",
                "notes: | # mine\n  text\n",
                "notes:\n  # mine\n  - one\n",
                "notes: [one, # mine\n  two]\n"
            })
    void keepsCommentWhereverItIs(String text) throws Exception {
        Files.writeString(path, text);

        addSimulator(file, 3);

        assertThat(path).content().containsOnlyOnce("# mine");
        assertThat(file.load().find(new InterfaceName(3))).isPresent();
    }

    @Test
    void removingLastInterfaceKeepsOtherComments() throws Exception {
        Files.writeString(path, "# top\ninterfaces: # racks\n  GPIB0:\n    type: native\n# end\n");

        file.update(current -> current.without(InterfaceConfig.of(GPIB0, NativeProvider.NATIVE)));

        assertThat(path).content().contains("# top", "# racks", "# end").doesNotContain("GPIB0");
    }

    @Test
    void editDoesNotSpreadThroughAlias() throws Exception {
        Files.writeString(path, "interfaces:\n  GPIB0: &same {type: native}\n  GPIB1: *same\n");

        file.update(current -> current.with(InterfaceConfig.of(GPIB0, SimulatorProvider.SIMULATOR)));

        assertThat(file.load().interfaces())
                .extracting(config -> config.type().id())
                .containsExactly("simulator", "native");
    }

    @Test
    void keepsEncodingAndLineEnds() throws Exception {
        Files.writeString(path, "\uFEFF# 5 µs\r\nversion: 1\r\n", UTF_16LE);

        addSimulator(file, 3);

        assertThat(Files.readString(path, UTF_16LE)).startsWith("\uFEFF# 5 µs\r\nversion: 1\r\ninterfaces:\r\n");
    }

    @Test
    void editThatThrowsOrChangesNothingCreatesNothing() throws Exception {
        GpibException refusal = GpibException.badInput("No.", "Do not.");

        file.update(current -> current.without(InterfaceConfig.of(GPIB0, NativeProvider.NATIVE)));
        assertThatThrownBy(() -> file.update(current -> {
                    throw refusal;
                }))
                .isSameAs(refusal);

        assertThat(folder).isEmptyDirectory();
    }

    @ParameterizedTest
    @ValueSource(strings = {"interfaces: [", "version: 2"})
    void brokenOrNewerFileIsNotOverwritten(String text) throws Exception {
        Files.writeString(path, text);

        assertThatThrownBy(() -> addSimulator(file, 3)).isInstanceOf(GpibException.class);
        assertThat(path).hasContent(text);
    }

    @Test
    void readOnlyFileIsNotOverwritten() throws Exception {
        assertThat(Files.writeString(path, "version: 1").toFile().setReadOnly()).isTrue();

        assertThatThrownBy(() -> addSimulator(file, 3)).hasMessageContaining("read-only");
        assertThat(path).hasContent("version: 1");
    }

    @Test
    void processesAndThreadsLoseNoUpdate() throws Exception {
        Process other = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        OtherProcess.class.getName(),
                        path.toString())
                .redirectErrorStream(true)
                .start();
        ExecutorService threads = Executors.newFixedThreadPool(2);
        try {
            assertThat(other.inputReader().readLine()).isEqualTo("started");
            List<Callable<Configuration>> writers = List.of(() -> addThirty(path, 30), () -> addThirty(path, 60));
            for (Future<Configuration> writer : threads.invokeAll(writers)) {
                writer.get();
            }
            assertThat(other.waitFor()).isZero();
        } finally {
            threads.shutdown();
            other.destroy();
        }

        assertThat(file.load().interfaces()).hasSize(90);
    }

    @ParameterizedTest
    @ValueSource(longs = {488, 1975, 1987})
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Windows forbids most of these file names")
    void anySeriesOfEditsReadsBack(long seed) throws Exception {
        var random = new Random(seed);
        for (int step = 0; step < 60; step++) {
            InterfaceConfig config = randomInterface(random);
            boolean remove = random.nextInt(4) == 0;
            Configuration before = file.load();
            Configuration expected = remove ? before.without(config) : before.with(config);

            file.update(current -> expected);

            assertThat(file.load()).isEqualTo(expected);
        }
    }

    private InterfaceConfig randomInterface(Random random) {
        String name = random.ints(5, 0, AWKWARD.size()).mapToObj(AWKWARD::get).collect(Collectors.joining());
        return InterfaceConfig.of(
                        new InterfaceName(random.nextInt(5)),
                        random.nextInt(4) == 0 ? SimulatorProvider.SIMULATOR : NativeProvider.NATIVE)
                .with(Fields.BOARD, random.nextInt(100))
                .with(
                        NativeProvider.LIBRARY,
                        random.nextInt(3) == 0 ? Optional.empty() : Optional.of(folder.resolve(name)))
                .with(Fields.AUTO_IDENTIFY, random.nextBoolean());
    }

    private static void addSimulator(ConfigFile file, int number) throws GpibException {
        file.update(
                current -> current.with(InterfaceConfig.of(new InterfaceName(number), SimulatorProvider.SIMULATOR)));
    }

    private static Configuration addThirty(Path path, int first) throws GpibException {
        var file = new ConfigFile(path, InterfaceProviders.ALL);
        for (int number = first; number < first + 30; number++) {
            addSimulator(file, number);
        }
        return file.load();
    }

    static final class OtherProcess {
        public static void main(String[] args) throws GpibException {
            Path path = Path.of(args[0]);
            addSimulator(new ConfigFile(path, InterfaceProviders.ALL), 0);
            System.out.println("started");
            addThirty(path, 0);
        }
    }
}
