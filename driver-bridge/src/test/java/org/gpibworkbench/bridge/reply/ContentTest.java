package org.gpibworkbench.bridge.reply;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.nio.ByteOrder;
import java.util.HexFormat;
import java.util.Random;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.support.Escapes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContentTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            '#15HEL\\nO\\n'                  | HEL\\nO        | 1
            '#205HELLO'                      | HELLO          | 1
            '#(5)HELLO\\r\\n'                | HELLO          | 1
            '#10\\n'                         | ''             | 1
            '#0A\\nB\\n'                     | A\\nB          | 1
            '#IA\\n'                         | A\\n           | 1
            '#A\\x00\\x02\\n\\n'             | \\n\\n         | 1
            'CURVE %\\x00\\x04\\x01\\x02\\x03\\xF6\\r\\n' | \\x01\\x02\\x03 | 1
            ':CURV #12#1,#12ab\\n'           | '#1ab'         | 2
            '#HFF\\n'                        | '#HFF\\n'      | 0
            'Unit #3478\\n'                  | 'Unit #3478\\n' | 0
            '50 %\\r\\n'                     | 50 %\\r\\n     | 0
            'SN#15ABCDE\\n'                  | 'SN#15ABCDE\\n' | 0
            '\\x01,#11A'                     | '\\x01,#11A'   | 0
            """)
    void findsThePayloadHoweverTheReplyIsCutUp(String typed, String payload, int blocks) throws Exception {
        Bytes reply = Escapes.parse(typed);

        assertThat(Content.of(reply).payload()).isEqualTo(Escapes.parse(payload));
        assertThat(Content.of(reply).blocks()).isEqualTo(blocks);
        var random = new Random(488);
        for (int round = 0; blocks > 0 && round < 20; round++) {
            var out = new ByteArrayOutputStream();
            var filter = new PayloadFilter(out);
            for (int at = 0, next; at < reply.length(); at = next) {
                next = Math.min(reply.length(), at + random.nextInt(4));
                reply.slice(at, next).writeTo(filter);
            }
            assertThat(Bytes.wrap(out.toByteArray())).isEqualTo(Escapes.parse(payload));
            assertThat(filter.fault()).isEmpty();
        }
    }

    @Test
    void aShortBlockSaysHowShort() {
        assertThat(Content.of(Bytes.latin1("#9999999999\0\1")).missing()).isEqualTo(999_999_997);
    }

    @ParameterizedTest
    @CsvSource({
        "#18\\x89PNG\\r\\n\\x1A\\n, png",
        "GIF89a, gif",
        "\\xFF\\xD8\\xFF\\xE0, jpg",
        "BM\\x36\\x00\\x0C\\x00\\x00\\x00\\x00\\x00, bmp",
        "BMW 1802 ready, ''"
    })
    void tellsPictures(String reply, String type) throws Exception {
        assertThat(Content.of(Escapes.parse(reply)).pictureType().orElse("")).isEqualTo(type);
    }

    @ParameterizedTest
    @CsvSource({
        "UINT8, FE, 254",
        "INT8, FE, -2",
        "UINT16, FFFE, 65534",
        "INT16, FFFE, -2",
        "UINT32, FFFFFFFE, 4294967294",
        "INT32, FFFFFFFE, -2",
        "FLOAT32, 3FC00000, 1.5",
        "FLOAT64, C004000000000000, -2.5"
    })
    void decodesInEitherByteOrder(NumberType type, String hex, double expected) {
        Bytes high = Bytes.wrap(HexFormat.of().parseHex("00".repeat(type.width()) + hex));
        Bytes low = Bytes.latin1(new StringBuilder(high.toLatin1()).reverse().toString());

        assertThat(type.decode(high, ByteOrder.BIG_ENDIAN).applyAsDouble(1)).isEqualTo(expected);
        assertThat(type.decode(low, ByteOrder.LITTLE_ENDIAN).applyAsDouble(0)).isEqualTo(expected);
    }

    @Test
    void decodesAStatusByte() {
        assertThat(new StatusByte(0x50)).hasToString("0x50 (80): requests service (RQS), reply waiting (MAV)");
    }
}
