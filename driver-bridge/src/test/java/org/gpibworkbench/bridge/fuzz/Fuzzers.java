package org.gpibworkbench.bridge.fuzz;

import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.config.ConfigFuzzer;
import org.gpibworkbench.bridge.enet.EnetFuzzer;
import org.gpibworkbench.bridge.host.CallFuzzer;
import org.gpibworkbench.bridge.host.WireFuzzer;
import org.gpibworkbench.bridge.interactive.CommandLineFuzzer;
import org.gpibworkbench.bridge.interchange.GpibConfFuzzer;
import org.gpibworkbench.bridge.prologix.PrologixFuzzer;
import org.gpibworkbench.bridge.reply.ReplyFuzzer;
import org.gpibworkbench.bridge.share.GatewayFuzzer;
import org.gpibworkbench.bridge.simulator.benchfile.BenchFileFuzzer;
import org.gpibworkbench.bridge.simulator.benchfile.PythonFormatFuzzer;
import org.gpibworkbench.bridge.simulator.demo.ScpiFuzzer;
import org.gpibworkbench.bridge.testing.Fuzzer;
import org.gpibworkbench.bridge.trace.CaptureFuzzer;

/** Every fuzzer. Each is beside its parser, whose package it needs to see into. */
final class Fuzzers {
    private static final List<Fuzzer> ALL = List.of(
            new ConfigFuzzer(),
            new GpibConfFuzzer(),
            new BenchFileFuzzer(),
            new PythonFormatFuzzer(),
            new ScpiFuzzer(),
            new CommandLineFuzzer(),
            new CaptureFuzzer(),
            new NotationFuzzer(),
            new ReplyFuzzer(),
            new GatewayFuzzer(),
            new WireFuzzer(),
            new CallFuzzer(),
            new EnetFuzzer(),
            new PrologixFuzzer());

    private Fuzzers() {}

    static Stream<String> names() {
        return ALL.stream().map(Fuzzers::nameOf);
    }

    static Fuzzer named(String name) {
        return ALL.stream()
                .filter(fuzzer -> nameOf(fuzzer).equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " is not one of " + names().toList()));
    }

    private static String nameOf(Fuzzer fuzzer) {
        return fuzzer.getClass().getSimpleName().replace("Fuzzer", "");
    }
}
