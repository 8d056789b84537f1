package org.gpibworkbench.bridge.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.LongStream;
import org.gpibworkbench.bridge.tool.benchmark.QueryBenchmark;
import org.junit.jupiter.api.Test;

class QueryBenchmarkTest {
    @Test
    void percentilesAreByRank() {
        long[] latencies =
                LongStream.rangeClosed(1, 200).map(n -> (201 - n) * 1_000_000).toArray();

        assertThat(new QueryBenchmark.Figures(Duration.ofSeconds(4), latencies, 10_000_000).lines())
                .containsExactly(
                        "200 queries in 4.000 s, reading 2.50 MB/s",
                        "Latency in ms: min 1.000, median 100.000, 90% 180.000, 99% 198.000, max 200.000",
                        "50.00 requests/s");
    }
}
