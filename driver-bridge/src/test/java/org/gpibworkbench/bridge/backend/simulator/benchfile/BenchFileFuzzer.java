package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.gpibworkbench.bridge.backend.adapter.AdapterException;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.testing.Fuzzer;

/** A bench file. Each instrument in it is then sent whatever the file has in double quotes. */
public final class BenchFileFuzzer implements Fuzzer {
    private static final int MAX_INSTRUMENTS = 4;
    private static final String ADDED_KEYS = """
            spec: "1.1"
            x-fault: none
            devices:
              oven: &oven
                x-status: 2
                dialogues:
                  - {q: "BAKE", x-delay: 2s, x-status: 0x41, x-eoi: false}
                  - {q: "RAW?", x-bytes: '\\x00\\xFF'}
                  - {q: "CURV?", x-block: 'ab'}
                  - {q: "T?", r: '{RANDOM(0, 10.5, 3):.2f}'}
                properties:
                  level: {default: 1, getter: {q: "L?", r: '{:5d}'}, setter: {q: 'L {:d}'}, specs: {type: int}}
              twin: *oven
            resources:
              GPIB0::4::2::INSTR: {device: oven, note: "L 7;L?"}
              TCPIP::lab::INSTR: {device: twin}
            """;

    @Override
    public List<Bytes> seeds() {
        return List.of(resources("lab.yaml").get(0), Bytes.latin1(ADDED_KEYS));
    }

    @Override
    public boolean accepts(Bytes input, Path folder) throws IOException {
        // The key filename would lead to reading files outside the folder.
        String text = input.toLatin1().replace("filename", "note");
        try {
            var desk = new BenchFileFixture(
                    Files.write(folder.resolve("bench.yaml"), Bytes.latin1(text).toArray()));
            desk.bench.placements().stream()
                    .limit(MAX_INSTRUMENTS)
                    .forEach(placement -> talkTo(desk, placement, text.split("\"")));
            return true;
        } catch (GpibException refusal) {
            return false;
        }
    }

    private static void talkTo(BenchFileFixture desk, BenchFile.Placement placement, String[] betweenQuotes) {
        Bytes terminator = placement.terminator().orElse(Bytes.of('\n'));
        for (int quoted = 1; quoted < betweenQuotes.length; quoted += 2) {
            try {
                desk.write(
                        placement.address(), Bytes.latin1(betweenQuotes[quoted]).concat(terminator));
                desk.pass(Duration.ofSeconds(1));
                desk.replies(placement.address());
            } catch (AdapterException refusal) {
                // Some mistakes in a file show only when a command reaches them, and the instrument carries on.
            }
        }
    }
}
