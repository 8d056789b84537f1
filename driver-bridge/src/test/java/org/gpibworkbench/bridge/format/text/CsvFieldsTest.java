package org.gpibworkbench.bridge.format.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CsvFieldsTest {
    @Test
    void writesNumbersWithAPointAndLeavesOutTheRest() {
        assertThat(DoubleStream.of(5, -1234.5, 1.5e-9, 1e20, Double.NaN).mapToObj(CsvFields::number))
                .containsExactly("5", "-1234.5", "1.5E-9", "1.0E20", "");
    }

    @Test
    void quotesOnlyWhatNeedsIt() {
        assertThat(Stream.of("VOLT?", "a,b", "say \"hi\"", "a\nb").map(CsvFields::text))
                .containsExactly("VOLT?", "\"a,b\"", "\"say \"\"hi\"\"\"", "\"a\nb\"");
    }

    @Test
    void keepsFormulasAsText() {
        assertThat(Stream.of("=1+1", "+1", "-1", "@A1", " =1", "\t=1").map(CsvFields::text))
                .containsExactly("'=1+1", "'+1", "'-1", "'@A1", "' =1", "\"'\t=1\"");
    }
}
