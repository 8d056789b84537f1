package org.gpibworkbench.bridge.backend;

import org.gpibworkbench.bridge.gpib.Eos;

/** The FF bytes that some instruments send after a plot, with no EOI and no end. */
public final class EndlessPadding {
    public static final int BYTE = 0xFF;

    /**
     * Ends a read at the first such byte, on an adapter that could not be stopped otherwise. EOI need not end that read,
     * and is not reported. XEOS, which means nothing in a read, tells this apart from a program's own EOS byte of FF.
     */
    public static final Eos EOS = new Eos(Eos.REOS | Eos.XEOS | Eos.BIN | BYTE);

    private EndlessPadding() {}
}
