package org.gpibworkbench.bridge.reply;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Problem;

/** Passes on the payload of the blocks in a reply, and nothing else. */
public final class PayloadFilter extends OutputStream {
    private static final int MOST_QUOTED = 80;

    private final BlockScanner scanner;
    private Bytes start = Bytes.EMPTY;

    public PayloadFilter(OutputStream out) {
        scanner = new BlockScanner((piece, from, to) -> piece.slice(from, to).writeTo(out));
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        Bytes piece = Bytes.wrap(Arrays.copyOfRange(bytes, offset, offset + length));
        start = start.concat(piece.slice(0, Math.min(length, MOST_QUOTED - start.length())));
        scanner.accept(piece);
    }

    /** Once the reply has ended: what is wrong with it as a block, if anything. */
    public Optional<Problem> fault() {
        if (scanner.blocks() == 0) {
            return Optional.of(new Problem(
                    "The reply holds no binary block.",
                    "It begins: " + start,
                    "Leave out --block, or set the instrument to a binary format."));
        }
        return scanner.needed().stream()
                .mapToObj(missing -> new Problem(
                        "The block ended " + missing + " bytes short of the length that it announced.",
                        "What did arrive has been kept.",
                        "Leave out --count, if it was given; otherwise ask again."))
                .findFirst();
    }
}
