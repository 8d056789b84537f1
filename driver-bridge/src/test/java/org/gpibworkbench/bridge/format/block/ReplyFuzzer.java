package org.gpibworkbench.bridge.format.block;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.format.number.ReadingParser;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.testing.Fuzzer;

/** An instrument's reply, as blocks and as numbers. How it is cut into pieces must make no difference. */
public final class ReplyFuzzer implements Fuzzer {
    @Override
    public List<Bytes> seeds() {
        return Fuzzer.texts(
                "#15hello,#210abcdefghij\n",
                "#A\2\0ab",
                "CURVE #H0004010203F6\r\n",
                "Unit #12 of 3,%\0\1\377",
                ":CURV #0ab\n",
                "+1.25E-03,9.9E37;-4 mV\r\n",
                "NDCV+1.2345E+0\n");
    }

    @Override
    public boolean accepts(Bytes input, Path folder) throws IOException {
        assertThat(filtered(input, 1)).isEqualTo(filtered(input, Math.max(1, input.length())));
        Bytes block = Bytes.latin1("#9%09d".formatted(input.length())).concat(input);
        assertThat(ReplyContent.of(block).payload()).isEqualTo(input);

        boolean hasNumber = ReadingParser.first(input).isPresent();
        boolean isList = ReadingParser.list(input).isPresent();
        return ReplyContent.of(input).blocks() > 0 || hasNumber || isList;
    }

    private static Filtered filtered(Bytes reply, int pieceLength) throws IOException {
        var payload = new ByteArrayOutputStream();
        var filter = new PayloadFilter(payload, Eos.OFF);
        byte[] bytes = reply.toArray();
        for (int from = 0; from < bytes.length; from += pieceLength) {
            filter.write(bytes, from, Math.min(pieceLength, bytes.length - from));
        }
        Optional<Problem> fault = filter.finish();
        return new Filtered(Bytes.wrap(payload.toByteArray()), fault);
    }

    private record Filtered(Bytes payload, Optional<Problem> fault) {}
}
