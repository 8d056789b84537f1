package org.gpibworkbench.bridge.fuzz;

import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.Fuzzer;

/** The two methods that Jazzer looks for by name. */
public final class JazzerTarget {
    private static Fuzzer fuzzer;
    private static Path folder;

    private JazzerTarget() {}

    /** The properties name a fuzzer, and the folder that it may write in. */
    public static void fuzzerInitialize() {
        fuzzer = Fuzzers.named(System.getProperty("fuzz.name"));
        folder = Path.of(System.getProperty("fuzz.folder"));
    }

    public static void fuzzerTestOneInput(byte[] input) throws Exception {
        fuzzer.accepts(Bytes.wrap(input), folder);
    }
}
