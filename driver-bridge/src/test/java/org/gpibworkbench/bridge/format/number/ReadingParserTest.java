package org.gpibworkbench.bridge.format.number;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.format.number.NumericReading.Kind;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingParserTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            +15\\n                        | 15               | ''
            -4.57                         | -4.57            | ''
            +06.00000E+0\\r\\n            | 6                | ''
            3.000000000000000E+05         | 3e5              | ''
            \\x00\\n 1.5 \\x03            | 1.5              | ''
            '#HFF'                        | 255              | ''
            '#Q377'                       | 255              | ''
            '#B11111111'                  | 255              | ''
            NDCV-1.23456E+00,012          | -1.23456         | V
            NDCA+1.2345E-9                | 1.2345e-9        | A
            NSDCV+1.0E+00,NMDCI+1.0E-03   | 1                | V
            OHM+4.7E+3                    | 4700             | ''
            DV +1.5E+0                    | 1.5              | ''
            FRQ= 9.99999993500E+06\\r\\n  | 9.999999935e6    | ''
            STS1=16                       | 16               | ''
            SPAN 1000                     | 1000             | ''
            C1:VDIV 5.00E-1 V             | 0.5              | V
            R+0.123\\r                    | 0.123            | ''
            R00123\\r                     | 123              | ''
            +12.3456E+6, OHM              | 12.3456e6        | Ω
            +1.040564E-06A                | 1.040564e-6      | A
            12V                           | 12               | V
            1.5;"VOLT"                    | 1.5              | ''
            9.99999E+9                    | 9.99999e9        | ''
            +9.99999000E+09               | 9.99999e9        | ''
            +9.99999E+9 HZ                | 9.99999e9        | Hz
            +1.23E-09NADC,+000012.3secs   | 1.23e-9          | A
            -1.234E+00NVDC                | -1.234           | V
            +1.0E+03NOHM4W                | 1000             | Ω
            +1.0E+03OHM                   | 1000             | Ω
            12.5NADC                      | 1.25e-8          | A
            NDCV 1.5E+00                  | 1.5              | V
            1.00,KHZ                      | 1000             | Hz
            999,HZ                        | 999              | Hz
            1.5, mV                       | 0.0015           | V
            I 1.5,MV 230                  | 1.5              | ''
            50 PCT                        | 50               | PCT
            45DEG                         | 45               | DEG
            300 K                         | 300              | K
            760 TORR                      | 760              | TORR
            40 dBuV                       | 40               | dBuV
            2A                            | 2                | A
            1.5 k\\xCE\\xA9               | 1500             | Ω
            1.5 \\xCE\\xBCV               | 1.5e-6           | V
            -  1.234E-3                   | -1.234e-3        | ''
            NDCV- 1.2E+0                  | -1.2             | V
            2.1E+17                       | 2.1e17           | ''
            6.02E+23                      | 6.02e23          | ''
            +9.99999999E+09               | 9.99999999e9     | ''
            FRQ  999 HZ                   | 999              | Hz
            FRQ 1.00KHZ                   | 1000             | Hz
            1.1 kHz                       | 1100             | Hz
            10MHZ                         | 1e7              | Hz
            10 mHz                        | 0.01             | Hz
            AMP 250MV                     | 0.25             | V
            4.7 MOHM                      | 4.7e6            | Ω
            4.7 mOhm                      | 0.0047           | Ω
            5MA                           | 0.005            | A
            12.5 mVDC                     | 0.0125           | V
            3.3 \\xB5A                    | 3.3e-6           | A
            100 pF                        | 1e-10            | F
            20 ns                         | 2e-8             | s
            101.3 Pa                      | 101.3            | Pa
            7.01 pH                       | 7.01             | pH
            -3.5 DBM                      | -3.5             | DBM
            '#231+2.87536000E-04,+3.18131400E-03\\n' | 2.87536e-4 | ''
            ':DATA #141.25\\n'            | 1.25             | ''
            '#111,#112'                   | 1                | ''
            '#0+1.5\\n'                   | 1.5              | ''
            C1:PAVA MEAN,3.6E-03 V,OK     | 3.6e-3           | V
            C1:PAVA FREQ,1.00E+03Hz       | 1000             | Hz
            MEAN,3.6E-03 V,OK             | 3.6e-3           | V
            VOLT,1.5                      | 1.5              | ''
            CH1 VOLT 1.5                  | 1.5              | ''
            CH 1: 1.5 V                   | 1.5              | V
            CH 1,2.5                      | 2.5              | ''
            CHANNEL 2                     | 2                | ''
            Temp: 23.5 C                  | 23.5             | C
            STAT:DEV:MB1.T1:SIG:TEMP:4.2K | 4.2              | K
            V=1.5 I=0.2                   | 1.5              | ''
            1.5V 0.2A                     | 1.5              | V
            1.5 V OK                      | 1.5              | V
            1.5\\t2.5                     | 1.5              | ''
            1.5 E+3                       | 1500             | ''
            FREQ +9.99999E+9              | 9.99999e9        | ''
            """)
    void readsEveryFormOfMeasurement(String reply, double number, String unit) throws GpibException {
        assertThat(ReadingParser.first(Escapes.parse(reply))).contains(new NumericReading(number, Kind.MEASURED, unit));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            +9.90000000E+37     | OVERLOAD
            -9.9E37             | OVERLOAD
            1E+38               | OVERLOAD
            +9.99999E+9         | OVERLOAD
            -9.99999E+9,>VDC    | OVERLOAD
            ODCV+3.00000E+0     | OVERLOAD
            OOHM+3.00000E+2     | OVERLOAD
            DI +9.99999E+35     | OVERLOAD
            VAV+199.999E+99     | OVERLOAD
            +999.999E+9         | OVERLOAD
            +99999.E+19         | OVERLOAD
            1E+30               | OVERLOAD
            +1.999E-09OADC      | OVERLOAD
            ODCV 1.99999E+00    | OVERLOAD
            ODCC+1.9999E-9      | OVERLOAD
            +9.9999E+9          | OVERLOAD
            +99999.E+6          | OVERLOAD
            C1:PAVA MAX,4 V,OF  | OVERLOAD
            C1:PAVA MAX,4 V,IV  | NOT_A_NUMBER
            OVLD 1.999          | OVERLOAD
            9.0031E+40          | NOT_A_NUMBER
            -7.7E+55 KHZ        | NOT_A_NUMBER
            NINF                | OVERLOAD
            +9.91E37            | NOT_A_NUMBER
            +1.0071E+21         | NOT_A_NUMBER
            +8.88888E+30        | NOT_A_NUMBER
            NaN                 | NOT_A_NUMBER
            """)
    void marksReadingsThatAreNotMeasurements(String reply, Kind kind) {
        NumericReading value = ReadingParser.first(Bytes.latin1(reply)).orElseThrow();

        assertThat(value.kind()).isEqualTo(kind);
        assertThat(value.plotted()).isNaN();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "\r\n",
                "HP3458A",
                "HP 3458A",
                "HP3245\r\n",
                "34401A",
                "236A06",
                "ID HP6032A\r\n",
                "08350B REV 1,5",
                "4850000000000:",
                "HEWLETT-PACKARD,34401A,0,10-5-2",
                "FLUKE, 45, 0000000, 2.0, D2.0",
                "ID TEK/2230,V81.1,VERS:14;",
                "ITC503 Version 1.11 (c) OXFORD 1997",
                "MDL7651REV1.05",
                "C001,S0",
                "-113,\"Undefined header\"",
                "0,No error",
                "ERR 11",
                "?R1",
                "#14abcd",
                "#231+2.87536000E-04,+3.18",
                "CURVE #H0004010203F6",
                "ADVANTEST,R3465,0,K03",
                "KEITHLEY INSTRUMENTS INC.,MODEL 2400,0000000,C31",
                "*IDN LECROY,WP760ZI,LCRY0000N00000,5.9.0",
                "ACME,X1,SN1,1.0",
                "Cryomagnetics,4G,0000,1.02,208",
                "IPS120-10  Version 3.07  (c) OXFORD 1996",
                "-113 Undefined header",
                "-102 Bad syntax",
                "10.000 012 MHz",
                "1 000 Hz",
                "1.5 mVp-p",
                "UNDEF,2.5",
                "Output - 1.5",
                "WAVETEK 75A",
                "1.2.3",
                "1E",
                "+"
            })
    void findsNoReadingInIdentitiesErrorsOrBlocks(String reply) {
        assertThat(ReadingParser.first(Bytes.latin1(reply))).isEmpty();
        assertThat(ReadingParser.list(Bytes.latin1(reply))).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.5\4", "#131.5\4", "1.5 V\4"})
    void theEosByteIsNotPartOfTheReading(String reply) {
        assertThat(ReadingParser.first(Bytes.latin1(reply), Eos.endingReadsAt(4))
                        .map(NumericReading::number))
                .contains(1.5);
    }

    @Test
    void readsLists() {
        assertThat(list("1, 2;3\n4,5\r\n")).containsExactly(1, 2, 3, 4, 5);
        assertThat(list("1 2\t3|4  -5")).containsExactly(1, 2, 3, 4, -5);
        assertThat(list("1.0 NAN 3.0")).isEqualTo(new double[] {1, Double.NaN, 3});
        assertThat(list("999 HZ,1.00KHZ")).containsExactly(999, 1000);
        assertThat(list("#131,2,#133,4\n")).containsExactly(1, 2, 3, 4);
        assertThat(list("CURVE 1,100,200,3")).containsExactly(1, 100, 200, 3);
        assertThat(list("NDCV+1.0E+0,001,NDCV+2.0E+0,002")).containsExactly(1, 2);
        assertThat(list("+1.0E+0, VDC\r\n+2.0E+0, VDC\r\n")).containsExactly(1, 2);
        assertThat(list("1,NAN,+9.9E37,4")).isEqualTo(new double[] {1, Double.NaN, Double.NaN, 4});
    }

    @ParameterizedTest
    @ValueSource(strings = {"1,2,three", "1,,2", "1,low,3.5", "low,2.5,3.5"})
    void aListHoldsNothingButReadings(String reply) {
        assertThat(ReadingParser.list(Bytes.latin1(reply))).isEmpty();
    }

    @Test
    void agreesWithTheJdkToTheLastBit() {
        var random = new Random(1);
        String[] written = Stream.generate(() -> String.format(
                        Locale.ROOT,
                        "%+." + random.nextInt(18) + "E",
                        random.nextGaussian() * Math.pow(10, random.nextInt(-30, 9))))
                .limit(5_000)
                .toArray(String[]::new);

        assertThat(list(Stream.of(written).collect(Collectors.joining(","))))
                .isEqualTo(Stream.of(written).mapToDouble(Double::parseDouble).toArray());
    }

    @Test
    void copesWith32Megabytes() {
        assertThat(list("+1.23456789E-03,".repeat(2 << 20)).length).isEqualTo(2 << 20);
        assertThat(ReadingParser.list(Bytes.latin1("1," + "1".repeat(32 << 20))))
                .isEmpty();
    }

    @Test
    void knowsTheCodesInSinglePrecision() {
        assertThat(ReadingParser.of(9.9e37f).kind()).isEqualTo(Kind.OVERLOAD);
        assertThat(ReadingParser.of(9.91e37f).kind()).isEqualTo(Kind.NOT_A_NUMBER);
        assertThat(ReadingParser.of(9.99999e9).plotted()).isEqualTo(9.99999e9);
    }

    private static double[] list(String reply) {
        return ReadingParser.list(Bytes.latin1(reply)).orElseThrow();
    }
}
