package org.gpibworkbench.bridge.backend;

import org.gpibworkbench.bridge.gpib.Eos;

/**
 * The EOS settings for reading a plot or a print through an adapter that cannot be interrupted while it reads. EOI need
 * not end such a read, and is not reported. XEOS, which means nothing in a read, tells them apart from a program's own
 * EOS byte.
 */
public final class PictureStream {
    /** The byte that some instruments send after a plot, with no EOI and no end. */
    public static final int PADDING = 0xFF;

    /** Ends a read at the first byte of padding. */
    public static final Eos TO_PADDING = endingAt(PADDING);

    /** Ends a read within {@code ESC*rB}, which ends a print. Its rows may hold far too many FF bytes to stop at each. */
    public static final Eos TO_END_OF_PRINT = endingAt('r');

    private PictureStream() {}

    public static boolean isReadWith(Eos eos) {
        return eos.equals(TO_PADDING) || eos.equals(TO_END_OF_PRINT);
    }

    private static Eos endingAt(int value) {
        return new Eos(Eos.REOS | Eos.XEOS | Eos.BIN | value);
    }
}
