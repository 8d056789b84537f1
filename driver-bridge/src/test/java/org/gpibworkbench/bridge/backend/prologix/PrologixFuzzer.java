package org.gpibworkbench.bridge.backend.prologix;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.Fuzzer;

/** What a Prologix or an AR488 sends, taken as an answer to discovery, and as lines that answer commands. */
public final class PrologixFuzzer implements Fuzzer {
    private static final int SEQUENCE = 7;

    @Override
    public List<Bytes> seeds() {
        return List.of(
                Bytes.of(0x5A, 1, 0, SEQUENCE).concat(Bytes.wrap(new byte[72])),
                Bytes.latin1("Prologix GPIB-ETHERNET Controller version 01.06.06.00\r\n1\r\n"),
                Bytes.latin1("9:96,9:99,22\r\n"));
    }

    @Override
    public boolean accepts(Bytes input, Path folder) {
        boolean understood = NetFinderPackets.identity(input, Set.of(SEQUENCE)).isPresent();
        var probe = new FirmwareProbe();
        for (ResponseFilter.Line line : new ResponseFilter().accept(input)) {
            PrologixResponse answer = line.answer();
            understood |= probe.accept(answer).isPresent();
            understood |= answer.number().isPresent();
            understood |= answer.listeners().isPresent();
        }
        return understood;
    }
}
