package org.gpibworkbench.bridge.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.testing.Fuzzer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs each fuzzer on its seeds, without Jazzer, so that the fuzzers keep working between fuzzing runs. */
class SeedsTest {
    @ParameterizedTest
    @MethodSource("org.gpibworkbench.bridge.fuzz.Fuzzers#names")
    void everySeedIsAcceptedAndPassesItsChecks(String name, @TempDir Path folder) throws Exception {
        Fuzzer fuzzer = Fuzzers.named(name);
        assertThat(fuzzer.seeds()).isNotEmpty();
        for (Bytes seed : fuzzer.seeds()) {
            assertThat(fuzzer.accepts(seed, folder)).as("%s", seed).isTrue();
        }
    }
}
