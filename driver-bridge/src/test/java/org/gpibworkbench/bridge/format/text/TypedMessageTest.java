package org.gpibworkbench.bridge.format.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Problem;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TypedMessageTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "MMEM:STOR:IMAG \"C:\\temp\\run1.png\"",
                "MMEM:STOR:IMAG C:\\temp\\run1.png",
                "MMEM:CDIR 'D:\\new folder'\\n",
                "MMEM:LOAD \"\\\\nas\\traces\"",
                "MMEM:CDIR \"C:\\x64\"",
                "MMEM:CDIR USB:\\results",
                "SAVE data\\trace1.csv,1",
                "MMEM:LOAD \"C:\\\\data\\run.sta\""
            })
    void warnsOfEscapesInAPath(String text) throws GpibException {
        assertThat(TypedMessage.parse(text, false, "Or be literal.").warnings())
                .singleElement()
                .satisfies(warning -> assertThat(warning.toString()).contains("is sent as", "Or be literal."));

        TypedMessage literal = TypedMessage.parse(text, true, "");
        assertThat(literal.bytes()).isEqualTo(Bytes.latin1(text));
        assertThat(literal.warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "*IDN?\\r\\n",
                "volt 1.5\\ncurr 0.1\\n",
                "*RST\\nMMEM:LOAD a.sta\\n",
                "DATA #14\\x00\\n\\t\\xFF",
                "MMEM:LOAD \"C:\\\\temp\\\\run1.sta\"\\n*OPC?",
                "DISP:TEXT \"one\\x0Atwo\"",
                "DISP:TEXT \"25 \u00B0C, 3 \u00B5A\""
            })
    void staysQuietAboutWhatIsIntended(String text) throws GpibException {
        assertThat(TypedMessage.parse(text, false, "").warnings()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            VOLT \u22125                   | U+2212 (minus sign) in place of a plain -
            VOLT 1E\u20133                 | U+2013 (en dash) in place of a plain -
            DISP:TEXT \u201CHi\u201D       | U+201C (left double quotation mark) in place of a plain "
            \u2217IDN?                     | U+2217 (asterisk operator) in place of a plain *
            CON\uFB01gure:VOLT             | in place of a plain fi
            *IDN\uFF1F                     | in place of a plain ?
            MEAS:\u200BVOLT?               | U+200B (zero width space)
            MMEM:LOAD "run\u20111"         | U+2011 (non-breaking hyphen)
            TIM:SCAL 5\u00B5s              | U+00B5 (micro sign)
            \u0421URR 1                    | U+0421 (cyrillic capital letter es)
            """)
    void namesACharacterThatIsNotAscii(String text, String named) throws GpibException {
        for (boolean literal : List.of(false, true)) {
            TypedMessage message = TypedMessage.parse(text, literal, "");

            assertThat(message.bytes().toArray()).isEqualTo(text.getBytes(StandardCharsets.UTF_8));
            assertThat(message.warnings())
                    .singleElement()
                    .extracting(Problem::why)
                    .asString()
                    .contains(named);
        }
    }
}
