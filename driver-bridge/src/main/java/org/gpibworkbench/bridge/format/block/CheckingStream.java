package org.gpibworkbench.bridge.format.block;

import java.io.IOException;
import java.io.OutputStream;
import java.util.Optional;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Eos;
import org.gpibworkbench.bridge.gpib.Problem;

/** Passes on a whole reply unchanged, and checks the lengths and checksums of any blocks in it. */
public final class CheckingStream extends OutputStream {
    private final OutputStream out;
    private final BlockScanner scanner;

    public CheckingStream(OutputStream out, Eos eos) {
        this.out = out;
        this.scanner = new BlockScanner(BlockScanner.Listener.NONE, eos);
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value});
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        out.write(bytes, offset, length);
        // The scanner copies what it holds back, so the array need not be copied.
        scanner.accept(Bytes.wrap(bytes).slice(offset, offset + length));
    }

    /** Ends the reply, and returns what is wrong with its blocks, if it has any. */
    public Optional<Problem> finish() throws IOException {
        BlockScanner.Summary found = scanner.finish();
        return found.blocks() > 0 ? found.fault() : Optional.empty();
    }
}
