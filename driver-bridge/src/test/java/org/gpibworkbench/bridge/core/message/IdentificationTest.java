package org.gpibworkbench.bridge.core.message;

import static org.assertj.core.api.Assertions.assertThat;

import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.junit.jupiter.api.Test;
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
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            ID?   | ID TEK/2230,V81.1,VERS:14;                  | TEK      | 2230      | VERS:14
            ID?   | ID TEK/DC5009,V79.1,F1.2                    | TEK      | DC5009    | F1.2
            ID?   | ID TEK/11801B,V81.1,TBC/4.03,DSY/4.00       | TEK      | 11801B    | TBC/4.03,DSY/4.00
            *IDN? | TEK/TDS 520,CF:91.1CT,FV:v1.0               | TEK      | TDS 520   | FV:v1.0
            ID?   | ID SONY_TEK/370A,V81.1,F1.00                | SONY TEK | 370A      | F1.00
            ID?   | HP3458A\\r\\n                               | HP       | 3458A     | ""
            ID?   | HP 3458A                                    | HP       | 3458A     | ""
            ID?   | ID HP6032A                                  | HP       | 6032A     | ""
            ID?   | HP8560A,002,H02                             | HP       | 8560A     | ""
            OI    | 08350B REV 1,5                              | ""       | 8350B     | 1,5
            OS    | MDL7651REV1.05\\r\\nF1R4S+1.0000E+0         | ""       | 7651      | 1.05
            V     | IPS120-10  Version 3.07  (c) OXFORD 1996\\r | OXFORD   | IPS120-10 | 3.07
            U0X   | 4850000000000:                              | ""       | 485       | ""
            G8    | FLUKE,8842A,0,V4.0                          | FLUKE    | 8842A     | V4.0
            ID    | 7265                                        | ""       | 7265      | ""
            ID?   | ID WAVETEK 75;                              | ""       | WAVETEK 75 | ""
            """)
    void splitsAnIdentityFromBeforeIeee4882(String query, String reply, String maker, String model, String firmware)
            throws GpibException {
        assertThat(Identification.ofReply(query, Escapes.parse(reply))
                        .identity()
                        .orElseThrow())
                .extracting(Identity::maker, Identity::model, Identity::serial, Identity::firmware)
                .containsExactly(maker, model, "", firmware);
    }

    @ParameterizedTest
    @CsvSource({"ID?, +1.23456E+0", "U0X, NDCV-1.23456E+00", "U0X, 100.25"})
    void aReadingIsNoIdentityWhateverTheQuery(String query, String reply) throws GpibException {
        assertThat(Identification.ofReply(query, Escapes.parse(reply)).kind()).isEqualTo(Identification.Kind.READING);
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

    @Test
    void aTektronixIdentityMayBeInLowerCase() {
        Identification reply = Identification.ofReply("ID?", Bytes.latin1("id tek/2432,v81.1,1.4"));

        assertThat(reply.identity().map(Identity::model)).contains("2432");
    }
}
