package org.gpibworkbench.app.communicator;

import org.gpibworkbench.bridge.gpib.Eos;

/** The choices for what ends a read besides EOI. */
enum ReadEnd {
    EOI("EOI only", Eos.OFF),
    LF("EOI or LF", Eos.endingReadsAt('\n')),
    CR("EOI or CR", Eos.endingReadsAt('\r'));

    private final String label;
    private final int eosWord;

    ReadEnd(String label, Eos eos) {
        this.label = label;
        this.eosWord = eos.word();
    }

    Eos eos() {
        return new Eos(eosWord);
    }

    @Override
    public String toString() {
        return label;
    }
}
