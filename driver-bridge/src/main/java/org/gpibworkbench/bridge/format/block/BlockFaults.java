package org.gpibworkbench.bridge.format.block;

import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Problem;

/** The error messages for a reply whose binary block is missing or damaged. */
final class BlockFaults {
    private BlockFaults() {}

    static Problem noBlock(Bytes start) {
        return new Problem(
                "The reply holds no binary block.",
                "It begins: " + start,
                "Set the instrument to a binary format, or read the reply as it is.");
    }

    /**
     * Describes a text reply in which a {@code #} and digits resemble a block header, but the length does not match.
     */
    static Problem textOnly(Bytes start, Problem lengthFault) {
        Problem none = noBlock(start);
        return new Problem("The reply holds no valid block.", lengthFault.why() + " " + none.why(), none.remedy());
    }

    static Problem tooShort(BlockHeader header, long announced, long received) {
        return new Problem(
                "The block ended " + bytes(announced - received) + " short of the length that it announced.",
                comparison(header, announced, received),
                "Remove any limit on the number of bytes to read, and ask again.");
    }

    static Problem tooLong(BlockHeader header, long announced, long received) {
        return new Problem(
                "The block is " + bytes(received - announced) + " longer than it announced.",
                comparison(header, announced, received),
                "Some instruments count points instead of bytes. Check the data format, or read the reply as it is.");
    }

    static Problem badChecksum() {
        return new Problem(
                "The block's checksum is wrong.",
                "Its length, data and checksum do not add up to 0 modulo 256, so the data was corrupted.",
                "Ask again. If it keeps happening, check the cable and the adapter.");
    }

    private static String bytes(long count) {
        return count + (count == 1 ? " byte" : " bytes");
    }

    private static String comparison(BlockHeader header, long announced, long received) {
        String swapped =
                header.lengths().size() > 1 && announced == header.lengths().get(0)
                        ? " (or " + header.lengths().get(1) + ", low byte first)"
                        : "";
        return "The header " + Bytes.latin1(header.text()) + " announces " + bytes(announced) + swapped + ", but "
                + received + " followed it.";
    }
}
