package org.gpibworkbench.bridge.gpib;

/** The bits of the NI-488.2 status word, {@code ibsta}, highest first. */
public enum StatusBit {
    ERR(0x8000, "The call failed"),
    TIMO(0x4000, "The timeout expired"),
    END(0x2000, "The message ended, by EOI or the EOS byte"),
    SRQI(0x1000, "Some device is asserting SRQ"),
    RQS(0x0800, "This device has requested service"),
    CMPL(0x0100, "No transfer is in progress"),
    LOK(0x0080, "The board is in local lockout"),
    REM(0x0040, "The board is in the remote state"),
    CIC(0x0020, "The board is controller in charge"),
    ATN(0x0010, "ATN is asserted"),
    TACS(0x0008, "The board is addressed to talk"),
    LACS(0x0004, "The board is addressed to listen"),
    DTAS(0x0002, "Another controller triggered the board"),
    DCAS(0x0001, "Another controller cleared the board");

    private final int mask;
    private final String meaning;

    StatusBit(int mask, String meaning) {
        this.mask = mask;
        this.meaning = meaning;
    }

    /** Returns the bit's value in the status word and in a wait mask. */
    public int mask() {
        return mask;
    }

    /** Returns what the bit means when it is set, in one line with no full stop. */
    public String meaning() {
        return meaning;
    }
}
