package org.gpibworkbench.bridge.backend.simulator.scpi;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import org.gpibworkbench.bridge.backend.simulator.SimulatorFixture;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ScpiSyntaxTest {
    private final SimulatorFixture generator = Generator.attached();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            VOLT 2;VOLT?                           | +2.00000000E+00
            :source:Voltage:LEV -.5;:volt?         | -5.00000000E-01
            VOLT +25e-1 V ; VOLT?;                 | +2.50000000E+00
            VOLT 3300mV;VOLT?                      | +3.30000000E+00
            LOAD 1 MOhm;LOAD?;LOAD 2kohm;LOAD?     | +1.00000000E+06;+2.00000000E+03
            VOLT MAX;VOLT?;VOLT def;VOLT?          | +1.00000000E+01;+1.00000000E+00
            VOLT? minimum                          | -1.00000000E+01
            BURS:CYCL 4.6;DEL 20us;CYCL?;DEL?      | 5;+2.00000000E-05
            BURS:CYCL 3;*WAI;CYCL?;:FUNC?          | 3;SIN
            FUNC square;FUNC?;FUNC ramp;FUNC?      | SQU;RAMP
            OUTP2 on;OUTP?;OUTP1?;OUTPUT2:STAT?    | 0;0;1
            OUTP 1;OUTP?;OUTP OFF;OUTP?            | 1;0
            OUTP ON;FUNC SQU;*rst;OUTP?;FUNC?      | 0;SIN
            *TST?;*OPC?;SYST:VERS?                 | 0;1;1999.0
            """)
    void understands(String message, String reply) throws Exception {
        assertThat(generator.query(message)).isEqualTo(reply);
        assertThat(generator.nextError()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            VOLT::LEV 1             | -102
            VOLT 1,                 | -102
            VOLT high               | -104
            FUNC "a;b"              | -104
            VOLT 1,2                | -108
            *IDN? 1                 | -108
            VOLT                    | -109
            VOLTA 1                 | -113
            VOLT2 1                 | -113
            *RST?                   | -113
            BURS:CYCL 1;VOLT 1      | -113
            OUTP3 ON                | -114
            OUTP99999999999 ON      | -114
            VOLT 1A                 | -131
            *TRG                    | -211
            VOLT 10.1               | -222
            VOLT 1e999              | -222
            *SRE 256                | -222
            FUNC NOISE              | -224
            OUTP MAYBE              | -224
            VOLT? SOME              | -224
            """)
    void refuses(String message, int error) throws Exception {
        generator.write(message);
        assertThat(generator.nextError()).isEqualTo(error);
        assertThat(generator.query("SYST:ERR?")).isEqualTo("+0,\"No error\"");
    }

    @Test
    void commandErrorDropsTheRestOfTheMessageButExecutionErrorDoesNot() throws Exception {
        generator.write("VOLT 99;VOLT 2;BOGUS;VOLT 3");
        assertThat(generator.number("VOLT?")).isEqualTo(2);
    }

    @Test
    void messageEndsAtLfOrEoiHoweverItIsCut() throws Exception {
        generator.adapter().write(generator.address(), Bytes.latin1("VOLT\t4\r\nVO"), false, SimulatorFixture.ample());
        generator.adapter().write(generator.address(), Bytes.latin1("LT?"), true, SimulatorFixture.ample());
        assertThat(generator.read()).isEqualTo("+4.00000000E+00");
    }

    @Test
    void overlongMessageIsDroppedWhole() throws Exception {
        generator.write("VOLT 2;".repeat(10_000));
        assertThat(generator.nextError()).isEqualTo(-363);
        assertThat(generator.number("VOLT?")).isEqualTo(1);
    }

    @Test
    void numbersIgnoreTheLocale() throws Exception {
        Locale before = Locale.getDefault(Locale.Category.FORMAT);
        Locale.setDefault(Locale.Category.FORMAT, Locale.GERMANY);
        try {
            assertThat(generator.query("VOLT 1.5;VOLT?")).isEqualTo("+1.50000000E+00");
        } finally {
            Locale.setDefault(Locale.Category.FORMAT, before);
        }
    }

    @Test
    void helpListsEveryCommand() throws Exception {
        String help = generator.query("HELP?");
        assertThat(help.lines()).contains("[SOURce:]FUNCtion SIN|SQU|RAMP", "OUTPut<n>[:STATe]?", "*ESE <mask>");
        assertThat(generator.block("SYST:HELP:HEAD?").toLatin1()).isEqualTo(help);
    }
}
