package org.gpibworkbench.bridge.backend.simulator.benchfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchFileLoadingTest {
    private static final String DEVICES = "spec: 1.0\ndevices: {d: {dialogues: [{q: A, r: b}]}}\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            properties:                                                   | 5 | must hold keys
            bases: [{device: e}]                                          | 5 | no inheritance
            dialogues:~  - r: x                                           | 6 | has no q
            dialogues:~  - q: A~    r: {}                                 | 7 | must be text
            dialogues:~  - q: *IDN?                                       | 6 | not valid YAML
            eom:~  LAN INSTR: {q: a, r: b}                                | 6 | not a kind of resource
            eom:~  GPIB INSTR: {q: a}                                     | 6 | has no r
            error:~  error_queue:~    - q: E                              | 7 | has no default
            error:~  status_register:~    - {q: E, command_error: x}      | 7 | not of the type int
            properties:~  p:~    specs: {valid: [a]}                      | 7 | has no type
            properties:~  p:~    specs: {type: bool}                      | 7 | type is not known
            properties:~  p:~    specs: {type: float}                     | 6 | does not meet its specs
            properties:~  p:~    default: 3~    specs: {type: int, max: 2} | 7 | does not meet its specs
            properties:~  p:~    setter: {q: 'P {'}                       | 7 | has no matching brace
            properties:~  p:~    setter: {q: 'P {:n}'}                    | 7 | cannot read the type n
            x-delay: 5                                                    | 5 | not a delay
            x-eoi: perhaps                                                | 5 | neither on nor off
            x-status: 256                                                 | 5 | not a status byte
            dialogues:~  - {q: A, x-bytes: '\\q'}                         | 6 | escape
            """)
    void anErrorInADeviceHasItsFileAndLine(String definition, int line, String why) {
        assertRefused(
                () -> BenchFileFixture.withDevice(folder, definition.replace('~', '\n')), "bench.yaml", line, why);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                                                              | 1 | no definitions
            devices: {}                                                     | 1 | no spec
            ~spec: 1.2                                                      | 2 | version
            spec: 2.0                                                       | 1 | version
            spec: 1~x-fault: fire                                           | 2 | nothing-powered
            spec: 1~devices: {}~resources:~  GPIB::1:~    device: d         | 5 | no device of this name
            spec: 1~resources:~  COM1: {device: d}                          | 3 | not a VISA resource name
            spec: 1~resources:~  ASRL1:~    device: d~    filename: gone    | 5 | no file
            spec: 1~resources:~  ASRL1: {device: d, filename: a, bundled: y} | 3 | Copy a from pyvisa-sim
            """)
    void anErrorOutsideTheDevicesHasItsFileAndLine(String text, int line, String why) {
        assertRefused(() -> load(text.replace('~', '\n')), "bench.yaml", line, why);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            properties:~  p:~    default: 0~    getter: {q: Q, r: '{:d}'}                      | 8 | which is text
            properties:~  p:~    getter: {q: Q, r: '{} {}'}                                    | 7 | only one value
            properties:~  p:~    getter: {q: Q}                                                | 7 | has no r
            properties:~  p: {default: 0, specs: {type: int},~    setter: {q: Q}}              | 7 | one unnamed field
            dialogues:~  - {q: Q, r: RANDOM}                                                   | 6 | RANDOM
            dialogues:~  - {q: Q, r: '{RANDOM(-0.5, 1, 1):f}'}                                 | 6 | RANDOM
            dialogues:~  - {q: Q, r: '{RANDOM(0, 1, 9999):9999f}'}                             | 6 | 16 MB
            dialogues:~  - {q: Q, r: "BYTES(\\xff)"}                                           | 6 | x-bytes
            channels:~  g: {can_select: False}                                                 | 6 | selected_channel
            channels:~  g:~    ids: [1]~    dialogues: [{q: 'A{other}'}]                       | 8 | {other}
            channels:~  g:~    properties: {p: {setter: {q: 'Q{ch_id}'}}}                      | 7 | no field for a value
            """)
    void anErrorThatOnlyACommandReachesFailsThatWrite(String definition, int line, String why) throws Exception {
        BenchFileFixture desk = BenchFileFixture.withDevice(
                folder, definition.replace('~', '\n') + "\nerror: {error_queue: [{q: E, default: ok}]}");

        assertThatThrownBy(() -> desk.ask("Q")).hasMessageContainingAll("bench.yaml", "on line " + line + ".", why);
        assertThat(desk.ask("E")).isEqualTo("ok\\n");
    }

    @Test
    void takesDevicesFromOtherFilesButNotTheirResources() throws Exception {
        Files.createDirectory(folder.resolve("parts"));
        Path part =
                Files.writeString(folder.resolve("parts/d.yaml"), DEVICES + "resources: {'GPIB::9': {device: gone}}");
        String bench = "spec: 1.1\nresources: {'GPIB::1': {device: d, filename: parts/d.yaml}}";

        BenchFileFixture desk = load(bench);
        assertThat(desk.ask("A")).isEqualTo("b\\n");
        assertThat(desk.bench.placements()).hasSize(1);

        Files.writeString(part, "spec: 1.0\ndevices:\n  d: {dialogues: 7}");
        assertRefused(() -> load(bench), "d.yaml", 3, "must be a list");
    }

    @Test
    void aliasesWorkAndTheMergeKeyDoesNot() throws Exception {
        BenchFileFixture desk = BenchFileFixture.withDevice(folder, """
                unknown: &common {error: merged}
                <<: *common
                dialogues: [{q: A, r: first}]
                other: &list [{q: A, r: last}]
                dialogues: *list
                """);

        assertThat(desk.ask("A;B")).isEqualTo("last\\n");
    }

    @Test
    void gpibAddressesAreKeptAndTheRestGetFreeOnes() throws Exception {
        BenchFile bench = bind(Stream.of(
                "ASRL1",
                "GPIB::1",
                "GPIB0::1::INSTR",
                "GPIB1::1::INSTR",
                "GPIB::0",
                "GPIB::9::0::INSTR",
                "GPIB::9",
                "GPIB::8::65535::INSTR",
                "GPIB::99",
                "TCPIP::host::5025::SOCKET"));

        assertThat(bench.placements())
                .map(placement -> placement.address() + (placement.moved() ? " moved" : ""))
                .containsExactly("3 moved", "1", "4 moved", "0", "9:0", "5 moved", "8", "6 moved", "7 moved");
        assertThat(bench.boardAddress()).isEqualTo(2);
    }

    @Test
    void excessResourcesGetSecondaryAddresses() throws Exception {
        BenchFile bench = bind(IntStream.range(0, 40).mapToObj(i -> "ASRL" + i));

        assertThat(bench.placements())
                .map(BenchFile.Placement::address)
                .startsWith(Address.of(1, 0))
                .endsWith(Address.of(2, 8));
        assertRefused(
                () -> bind(IntStream.range(0, 901).mapToObj(i -> "ASRL" + i)), "bench.yaml", 3, "too few addresses");
    }

    @Test
    void sizeNestingAndAliasesAreBounded() {
        assertThatThrownBy(() -> load(DEVICES + "#\n".repeat(4 << 20))).hasMessageContaining("larger than 8 MB");
        assertRefused(() -> load(DEVICES + "deep: " + "[".repeat(100)), "bench.yaml", 3, "too complex");
        String groups = IntStream.range(0, 1000).mapToObj(i -> "g" + i + ": *g").collect(Collectors.joining(", "));
        assertThatThrownBy(() -> BenchFileFixture.withDevice(
                        folder, "g: &g {dialogues: [{q: " + "A".repeat(50_000) + "}]}\nchannels: {" + groups + "}"))
                .hasMessageContaining("larger than 32 MB");
    }

    private BenchFile bind(Stream<String> resources) throws Exception {
        return load(DEVICES + "resources:\n"
                        + resources.map(name -> "  " + name + ": {device: d}\n").collect(Collectors.joining()))
                .bench;
    }

    private BenchFileFixture load(String text) throws Exception {
        return new BenchFileFixture(Files.writeString(folder.resolve("bench.yaml"), text));
    }

    private static void assertRefused(ThrowingCallable loading, String file, int line, String why) {
        GpibException refusal = catchThrowableOfType(GpibException.class, loading);
        assertThat(refusal).hasMessageContainingAll(file + " has a problem on line " + line + ".", why);
        assertThat(refusal.isBadInput()).isTrue();
    }
}
