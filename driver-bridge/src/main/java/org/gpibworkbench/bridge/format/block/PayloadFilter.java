package org.gpibworkbench.bridge.format.block;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Problem;

/** Passes on the payload of the blocks in a reply, and nothing else. */
public final class PayloadFilter extends OutputStream {
    private final BlockScanner scanner;

    public PayloadFilter(OutputStream out, Eos eos) {
        scanner = new BlockScanner(piece -> piece.writeTo(out), eos);
    }

    @Override
    public void write(int value) throws IOException {
        scanner.accept(Bytes.of(value));
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        // The scanner copies what it holds back, so the array need not be copied.
        scanner.accept(Bytes.wrap(bytes).slice(offset, offset + length));
    }

    /** Ends the reply, passes on any payload that was held back, and returns why it cannot be trusted, if so. */
    public Optional<Problem> finish() throws IOException {
        return scanner.finish().fault();
    }
}
