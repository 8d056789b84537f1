package org.gpibworkbench.bridge.backend.simulator.benchfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.backend.simulator.SimulatorFixture;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DefinedDeviceTest {
    private static final Address ONE = Address.of(1);

    @TempDir
    Path folder;

    @Test
    void onlyTheTerminatorEndsAMessageAndEachReplyHasItsOwnEoi() throws Exception {
        BenchFileFixture desk = BenchFileFixture.withDevice(folder, "dialogues: [{q: AB, r: x}]");

        assertThat(desk.exchange(ONE, "A")).isEmpty();
        desk.write(ONE, Bytes.latin1("B\n"));
        desk.write(ONE, Bytes.latin1("AB\n"));

        assertThat(desk.replies(ONE)).containsExactly(chunk("x\n", true), chunk("x\n", true));
    }

    @Test
    void anInstrumentFromAnotherKindOfPortTakesLineFeedToo() throws Exception {
        var desk = new BenchFileFixture(Files.writeString(folder.resolve("serial.yaml"), """
                spec: 1.1
                devices:
                  d:
                    eom: {ASRL INSTR: {q: '\\r', r: '\\r'}, GPIB INSTR: {q: '\\r', r: '\\n'}}
                    dialogues: [{q: A, r: x}]
                resources: {ASRL1: {device: d}, 'GPIB::2': {device: d}}
                """));

        for (String message : List.of("A\\r", "A\\n", "A\\r\\n")) {
            assertThat(desk.exchange(ONE, message)).isEqualTo("x\\r");
        }
        assertThat(desk.exchange(Address.of(2), "A\\n")).isEmpty();
        assertThat(desk.bench.placements())
                .map(BenchFile.Placement::terminator)
                .containsExactly(Optional.empty(), Optional.of(Bytes.of('\r')));
    }

    @Test
    void randomRepliesRepeatTheWholeText() throws Exception {
        BenchFileFixture desk =
                BenchFileFixture.withDevice(folder, "dialogues: [{q: A, r: 'V={RANDOM(-5, -4, 3):.2f}V'}]");

        String first = desk.ask("A");

        assertThat(first).matches("(V=-4\\.\\d\\dV(, |\\\\n)){3}").isNotEqualTo(desk.ask("A"));
    }

    @Test
    void aDelayedReplyHoldsUpThoseBehindIt() throws Exception {
        BenchFileFixture desk = BenchFileFixture.withDevice(
                folder, "x-delay: 2s\ndialogues: [{q: SLOW, r: s}, {q: FAST, r: f, x-delay: 0}]");

        assertThat(desk.ask("FAST;SLOW;FAST")).isEqualTo("f\\n");
        desk.pass(Duration.ofMillis(1999));
        assertThat(desk.replies(ONE)).isEmpty();
        desk.pass(Duration.ofMillis(1));
        assertThat(desk.replies(ONE)).containsExactly(chunk("s\n", true), chunk("f\n", true));
    }

    @Test
    void repliesCanBeBinaryAndLackEoi() throws Exception {
        BenchFileFixture desk = BenchFileFixture.withDevice(folder, """
                x-eoi: false
                dialogues:
                  - {q: TEXT, r: t}
                  - {q: RAW, r: for pyvisa-sim, x-bytes: '\\x00\\xFF', x-eoi: true}
                  - {q: BLOCK, x-block: '\\xFF\\n12345678'}
                """);

        desk.write(ONE, Bytes.latin1("TEXT;RAW;BLOCK\n"));

        assertThat(desk.replies(ONE))
                .containsExactly(chunk("t\n", false), chunk("\0\377", true), chunk("#210\377\n12345678\n", false));
    }

    @Test
    void aStatusWithBitSixRequestsServiceUntilItIsPolled() throws Exception {
        BenchFileFixture desk = BenchFileFixture.withDevice(folder, """
                x-status: 2
                properties:
                  count:
                    default: 1
                    setter: {q: 'RUN {:d}', e: bad, x-status: 0x41, x-delay: 1s}
                    specs: {type: int, min: 1}
                """);

        desk.ask("RUN 0");
        desk.pass(Duration.ofSeconds(1));
        desk.ask("RUN 5");
        assertThat(desk.adapter.seesServiceRequest()).isFalse();
        assertThat(desk.poll()).isEqualTo(2);

        desk.pass(Duration.ofSeconds(1));
        assertThat(desk.adapter.seesServiceRequest()).isTrue();
        assertThat(List.of(desk.poll(), desk.poll())).containsExactly(0x41, 0x01);
        assertThat(desk.adapter.seesServiceRequest()).isFalse();
    }

    @Test
    void unreadRepliesAreBoundedAndDeviceClearDropsThem() throws Exception {
        BenchFileFixture desk = BenchFileFixture.withDevice(folder, "error: E");

        assertThatThrownBy(() -> desk.ask(";".repeat(100_001))).hasMessageContaining("too many unread replies");
        desk.adapter.clear(ONE, SimulatorFixture.ample());

        assertThat(desk.ask("")).isEqualTo("E\\n");
        assertThatThrownBy(() -> desk.ask("A".repeat(8 << 20))).hasMessageContaining("more than 8 MB");
    }

    private static DataChunk chunk(String text, boolean eoi) {
        return new DataChunk(Bytes.latin1(text), eoi);
    }
}
