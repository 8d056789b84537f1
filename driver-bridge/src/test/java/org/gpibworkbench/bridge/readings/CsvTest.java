package org.gpibworkbench.bridge.readings;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CsvTest {
    @Test
    void writesNumbersWithAPointAndLeavesOutTheRest() {
        assertThat(DoubleStream.of(5, -1234.5, 1.5e-9, 1e20, Double.NaN).mapToObj(Csv::number))
                .containsExactly("5", "-1234.5", "1.5E-9", "1.0E20", "");
    }

    @Test
    void quotesOnlyWhatNeedsIt() {
        assertThat(Stream.of("VOLT?", "a,b", "say \"hi\"", "a\nb").map(Csv::text))
                .containsExactly("VOLT?", "\"a,b\"", "\"say \"\"hi\"\"\"", "\"a\nb\"");
    }

    @Test
    void keepsFormulasAsText() {
        assertThat(Stream.of("=1+1", "+1", "-1", "@A1", " =1", "\t=1").map(Csv::text))
                .containsExactly("'=1+1", "'+1", "'-1", "'@A1", "' =1", "\"'\t=1\"");
    }
}
