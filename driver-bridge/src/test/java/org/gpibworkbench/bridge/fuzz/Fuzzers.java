package org.gpibworkbench.bridge.fuzz;

import java.util.List;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.backend.enet.EnetFuzzer;
import org.gpibworkbench.bridge.backend.process.CallCodecFuzzer;
import org.gpibworkbench.bridge.backend.process.CallFuzzer;
import org.gpibworkbench.bridge.backend.prologix.PrologixFuzzer;
import org.gpibworkbench.bridge.backend.simulator.benchfile.BenchFileFuzzer;
import org.gpibworkbench.bridge.backend.simulator.benchfile.PythonFormatFuzzer;
import org.gpibworkbench.bridge.backend.simulator.demo.ScpiFuzzer;
import org.gpibworkbench.bridge.backend.usb.firmware.IntelHexFuzzer;
import org.gpibworkbench.bridge.backend.usb.keysight.KeysightReplyFuzzer;
import org.gpibworkbench.bridge.backend.usb.ni.NiReplyFuzzer;
import org.gpibworkbench.bridge.config.ConfigFuzzer;
import org.gpibworkbench.bridge.config.gpibconf.GpibConfFuzzer;
import org.gpibworkbench.bridge.core.trace.CaptureFuzzer;
import org.gpibworkbench.bridge.format.block.ReplyFuzzer;
import org.gpibworkbench.bridge.format.picture.HpglFuzzer;
import org.gpibworkbench.bridge.format.picture.ImageFuzzer;
import org.gpibworkbench.bridge.format.picture.PclFuzzer;
import org.gpibworkbench.bridge.server.vxi11.GatewayFuzzer;
import org.gpibworkbench.bridge.testing.Fuzzer;
import org.gpibworkbench.bridge.tool.interactive.CommandLineFuzzer;
import org.gpibworkbench.bridge.tool.screen.ReceiverFuzzer;
import org.gpibworkbench.bridge.tool.screen.RecipeFuzzer;

/** Lists every fuzzer. Each one is in its parser's package, because it needs package-private access. */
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
            new HpglFuzzer(),
            new PclFuzzer(),
            new ImageFuzzer(),
            new RecipeFuzzer(),
            new ReceiverFuzzer(),
            new GatewayFuzzer(),
            new CallCodecFuzzer(),
            new CallFuzzer(),
            new EnetFuzzer(),
            new PrologixFuzzer(),
            new NiReplyFuzzer(),
            new KeysightReplyFuzzer(),
            new IntelHexFuzzer());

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
