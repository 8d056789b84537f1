package org.gpibworkbench.bridge.gpib;

import java.util.ArrayList;
import java.util.List;

/**
 * The NI-488.2 end-of-string (EOS) setting, which is a byte and three flags in one word. The EOS byte is never appended
 * to a write.
 */
public record Eos(int word) {
    /** The mask of the EOS byte in the word. */
    public static final int BYTE = 0x00FF;

    /** The flag that makes a read end after the EOS byte. */
    public static final int REOS = 0x0400;

    /** The flag that makes a write assert EOI with every EOS byte. */
    public static final int XEOS = 0x0800;

    /** The flag that compares all eight bits with the EOS byte. Without it, 0x8A matches 0x0A. */
    public static final int BIN = 0x1000;

    /** The setting in which no byte has a special meaning. */
    public static final Eos OFF = new Eos(0);

    /** Returns a setting that ends reads at exactly this byte. */
    public static Eos endingReadsAt(int value) {
        return new Eos(REOS | BIN | (value & BYTE));
    }

    /** Returns the bits of the word that an option stands for, or 0 if it is not one of the word's four parts. */
    public static int bitsOf(Option option) {
        return switch (option) {
            case EOS_BYTE -> BYTE;
            case EOS_READ -> REOS;
            case EOS_WRITE -> XEOS;
            case EOS_COMPARE -> BIN;
            default -> 0;
        };
    }

    /** Returns whether a word has no bits set other than the EOS byte and the three flags. */
    public static boolean isValid(int word) {
        return (word & ~(BYTE | REOS | XEOS | BIN)) == 0;
    }

    /** Returns whether a read ends after this byte. */
    public boolean endsRead(int value) {
        return (word & REOS) != 0 && matches(value);
    }

    /** Splits data after each byte that the XEOS flag sends with EOI. */
    public List<Bytes> piecesOf(Bytes data) {
        var pieces = new ArrayList<Bytes>();
        int start = 0;
        for (int end = 1; end <= data.length(); end++) {
            if (end == data.length() || assertsEoiWith(data.at(end - 1))) {
                pieces.add(data.slice(start, end));
                start = end;
            }
        }
        return pieces;
    }

    /** Returns whether the XEOS flag sends this piece's last byte with EOI. */
    public boolean assertsEoiAfter(Bytes piece) {
        return assertsEoiWith(piece.at(piece.length() - 1));
    }

    private boolean assertsEoiWith(int value) {
        return (word & XEOS) != 0 && matches(value);
    }

    private boolean matches(int value) {
        int compared = (word & BIN) != 0 ? 0xFF : 0x7F;
        return ((word ^ value) & compared) == 0;
    }
}
