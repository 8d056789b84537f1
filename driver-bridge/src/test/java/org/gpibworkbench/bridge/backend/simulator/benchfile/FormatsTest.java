package org.gpibworkbench.bridge.backend.simulator.benchfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.gpibworkbench.bridge.testing.Programs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatsTest {
    private static final String ORACLE = """
            import sys
            for row in open(sys.argv[1]):
                kind, value, spec = row.rstrip("\\n").split("\\t")
                try:
                    print("[" + spec.format({"f": float, "i": int, "s": str}[kind](value)) + "]")
                except ValueError:
                    print("refused")
            """;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {}       | 5       | 5.0
            {}       | 0.00001 | 1e-05
            {}       | 1e16    | 1e+16
            {}       | 2e23    | 2e+23
            {:.2f}   | 0.125   | 0.12
            {:02.0f} | 2.5     | 02
            {:8.1f}  | 2.5     | '     2.5'
            {:+.8E}  | 2.5     | +2.50000000E+00
            {:e}     | 2.5     | 2.500000e+00
            {:g}     | 1234567 | 1.23457e+06
            {{{0}}}  | 2.5     | {2.5}
            """)
    void writesFloatsAsPythonDoes(String format, double value, String reply) throws Exception {
        assertThat(FormatString.parse(format).format(value)).isEqualTo(reply);
    }

    @Test
    void agreesWithPythonOnRandomFormats(@TempDir Path folder) throws Exception {
        var random = new Random(1);
        List<String> rows = new ArrayList<>();
        List<String> ours = new ArrayList<>();
        for (int i = 0; i < 20_000; i++) {
            String format = "{:" + oneOf(random, "||||<|>|^|=|*^|0=|0<") + oneOf(random, "|||+|-| ")
                    + oneOf(random, "||||#") + oneOf(random, "||0") + oneOf(random, "||3|8|13")
                    + oneOf(random, "|||||,|_") + oneOf(random, "|||.0|.1|.3|.12|.20")
                    + oneOf(random, "|||s|d|x|X|b|o|n|e|E|f|F|g|G|%") + "}";
            Object value = switch (random.nextInt(6)) {
                case 0 -> oneOf(random, "|P6V|1.50");
                case 1 -> BigInteger.valueOf(random.nextInt() >> random.nextInt(32));
                case 2 -> Double.valueOf(oneOf(random, "0|-0|NaN|Infinity|-Infinity|1e16|1e15|1e-4|9.9995|100|5e-324"));
                case 3 -> random.nextInt(20_000) / 8.0;
                default -> random.nextGaussian() * Math.pow(10, random.nextInt(50) - 25);
            };
            rows.add((value instanceof String ? "s" : value instanceof Double ? "f" : "i") + "\t" + value + "\t"
                    + format);
            try {
                ours.add("[" + FormatString.parse(format).format(value) + "]");
            } catch (FormatException e) {
                ours.add("refused");
            }
        }

        List<String> pythons = new Programs(folder)
                .run(
                        "python3",
                        "-c",
                        ORACLE,
                        Files.write(folder.resolve("rows"), rows).toString())
                .output()
                .lines()
                .toList();
        for (int i = 0; i < rows.size(); i++) {
            assertThat(ours.get(i)).as(rows.get(i)).isEqualTo(pythons.get(i));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            P {}          | "P "     | ''
            P {:d}        | P -07    | -7
            P {:d}        | P +7     |
            P {:+d}       | P +7     | 7
            P {:+d}       | P 7      |
            P{: d}        | P 7      | 7
            P {:x}        | P ff     | 255
            P {:x}        | P FF     |
            P {:#X}       | P -0XFF  | -255
            P {:#b}       | P 101    |
            P {:o}        | P 17     | 15
            P {:f}        | P 50     | 50.0
            P {:08.3f}    | P 5.0    | 5.0
            P {:f}        | P 5      |
            P {:f}        | P 5.     |
            P {:f}        | P .5     |
            P {:f}        | P 1.5e3  |
            P {:e}        | P 10e3   | 10000.0
            P {:e}        | P 1e3    |
            P {:e}        | P 1.0E3  |
            P {:g}        | P 1.0E-3 | 0.001
            P {:%}        | P 50%    | 0.5
            P {},{}       | P 1,2,3  | ['1', '2,3']
            P {1},{0:d}   | P a,2    | [2, 'a']
            P {val}       | P 7      | {'val': '7'}
            P {_},{}      | P 1,2    | '2'
            *P? (@{{1}})  | *P? (@{1}) | {}
            """)
    void readsCommandsAsStringparserDoes(String pattern, String command, String value) throws Exception {
        assertThat(new SetterPattern(pattern).match(command).map(PythonValues::repr))
                .isEqualTo(Optional.ofNullable(value));
    }

    @Test
    void givesUpOnACommandThatFitsInTooManyWays() throws Exception {
        var pattern = new SetterPattern("{},".repeat(20) + "END");

        assertThatThrownBy(() -> pattern.match(",".repeat(200))).hasMessageContaining("too many ways");
    }

    @ParameterizedTest
    @CsvSource({
        "FLOAT, ' +1E0 ', 1.0",
        "FLOAT, 1_0, 10.0",
        "FLOAT, -Inf, -inf",
        "FLOAT, 1d,",
        "FLOAT, 1_,",
        "INT, +3, 3",
        "INT, 2.7,"
    })
    void convertsAsPythonDoes(PropertySpecs.Type type, String text, String value) {
        assertThat(type.convert(text).map(PythonValues::repr)).isEqualTo(Optional.ofNullable(value));
    }

    private static String oneOf(Random random, String choices) {
        String[] all = choices.split("\\|", -1);
        return all[random.nextInt(all.length)];
    }
}
