package org.gpibworkbench.bridge.exchange;

import static org.assertj.core.api.Assertions.assertThat;

import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IdentificationTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', emptyValue = "", quoteCharacter = '"', textBlock = """
            HEWLETT-PACKARD,34401A,0,10-5-2\\n                       | HEWLETT-PACKARD | 34401A | "" | 10-5-2
            HEWLETT-PACKARD, 53131A,0,0000                          | HEWLETT-PACKARD | 53131A | "" | 0000
            Hewlett-Packard, ESG-D3000B, GB00000000, B.03.86        | Hewlett-Packard | ESG-D3000B | GB00000000 | B.03.86
            \\x00KEITHLEY INSTRUMENTS INC.,MODEL 2400,01,C31   May 28 2010 10:34:39/A02  /R/J | KEITHLEY INSTRUMENTS INC. | 2400 | 01 | C31 May 28 2010 10:34:39/A02 /R/J
            ADVANTEST,R6161,REV A05                                 | ADVANTEST | R6161 | "" | REV A05
            FLUKE, 45, 0000000, 2.0, D2.0                           | FLUKE | 45 | 0000000 | 2.0, D2.0
            Cryomagnetics,4G,0000,1.02,208                          | Cryomagnetics | 4G | 0000 | 1.02,208
            HEWLETT-PACKARD,437B,,2.0                               | HEWLETT-PACKARD | 437B | "" | 2.0
            *IDN LECROY,WP760ZI,LCRY0000N00000,5.9.0                | LECROY | WP760ZI | LCRY0000N00000 | 5.9.0
            IDN:OXFORD INSTRUMENTS:MERCURY ITC:000000000:2.2.6.9    | OXFORD INSTRUMENTS | MERCURY ITC | 000000000 | 2.2.6.9
            TEKTRONIX,TPS 2012B,0,CF:91.1CT FV:v11.10               | TEKTRONIX | TPS 2012B | "" | CF:91.1CT FV:v11.10
            KEPCO,BIT 4886 36-12  08-04-2023,H000000,4.04-1.82      | KEPCO | BIT 4886 36-12 08-04-2023 | H000000 | 4.04-1.82
            Stanford_Research_Systems,SR830,s/n00000,ver1.07        | Stanford Research Systems | SR830 | 00000 | ver1.07
            LSCI,MODEL335,LSA0000/#######,2.1\\n\\r                 | LSCI | 335 | LSA0000/####### | 2.1
            \\nRohde&Schwarz,FSV-7,1,2\\r\\n                        | Rohde&Schwarz | FSV-7 | 1 | 2
            R&S,NRP,1,2                                             | R&S | NRP | 1 | 2
            EWLETT-PACKARD,34401A,0,10-5-2                          | EWLETT-PACKARD | 34401A | "" | 10-5-2
            """)
    void splitsAnIdentity(String reply, String maker, String model, String serial, String firmware)
            throws GpibException {
        Identification identification = Identification.ofReply("*IDN?", Escapes.parse(reply));

        assertThat(identification.identity().orElseThrow())
                .extracting(Identity::maker, Identity::model, Identity::serial, Identity::firmware)
                .containsExactly(maker, model, serial, firmware);
        assertThat(identification.reply()).isEqualTo(Escapes.parse(reply));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            +1.23456E+0\\r\\n                       | READING
            NDCV-1.23456E+00,012                    | READING
            NSDCV+1.0000E+00,NMDCI+1.0000E-03,T+1.0 | READING
            +1.040564E-06A,+2.0E+01,+0.0E+00        | READING
            +12.3456E+6, OHM                        | READING
            FRQ= 9.99999993500E+06                  | READING
            1,2,3,4                                 | READING
            ?*IDN?\\r                               | ERROR
            *IDN?                                   | ERROR
            -113,"Undefined header, a, b"           | ERROR
            ERROR: unknown, command, here           | ERROR
            C001,S0                                 | UNRECOGNISED
            C001,S0,C002,S1                         | UNRECOGNISED
            \\xFF                                   | UNRECOGNISED
            ACME,\\x1B[2J,1,2                       | UNRECOGNISED
            Ogywighv                                | UNRECOGNISED
            \\x00\\x00\\x00\\r\\n                   | SILENT
            """)
    void doesNotTakeOtherRepliesForAnIdentity(String reply, Identification.Kind kind) throws GpibException {
        Identification identification = Identification.ofReply("*IDN?", Escapes.parse(reply));

        assertThat(identification.kind()).isEqualTo(kind);
        assertThat(identification.identity()).isEmpty();
        assertThat(identification.explanation()).isNotEmpty();
    }
}
