package org.gpibworkbench.bridge.driver;

/**
 * One input of a {@link Function}, other than the handle that it works on.
 *
 * @param name the name in lower case, as it follows "enter" in a prompt
 * @param kind the kind of value, which decides where in a {@link Call} it goes
 */
public record Parameter(String name, Kind kind) {
    static final Parameter ADDRESS = new Parameter("address", Kind.ADDRESS);
    static final Parameter ADDRESSES = new Parameter("address list", Kind.ADDRESS_LIST);
    static final Parameter COUNT = new Parameter("byte count", Kind.COUNT);
    static final Parameter DATA = new Parameter("string", Kind.DATA);
    static final Parameter END_MODE = new Parameter("end mode", Kind.END_MODE);
    static final Parameter FILE = new Parameter("file name", Kind.FILE_NAME);
    static final Parameter MASK = new Parameter("mask", Kind.MASK);
    static final Parameter OPTION = new Parameter("option", Kind.OPTION);
    static final Parameter PAD = number("primary address");
    static final Parameter SAD = number("secondary address");
    static final Parameter TERMINATION = new Parameter("termination", Kind.TERMINATION);
    static final Parameter VALUE = number("value");

    static Parameter number(String name) {
        return new Parameter(name, Kind.NUMBER);
    }

    /** The kind of value that a parameter holds. */
    public enum Kind {
        /** The board on which {@code ibdev} opens a device. It goes in {@link Call#handle}. */
        BOARD_INDEX,
        /** A plain number. */
        NUMBER,
        /** The maximum number of bytes to read. */
        COUNT,
        /** Bits of the status word. */
        MASK,
        /** The number of an {@link org.gpibworkbench.bridge.gpib.Option}. */
        OPTION,
        /** A {@linkplain org.gpibworkbench.bridge.gpib.Address#packed packed} address. */
        ADDRESS,
        /** Packed addresses, which go in {@link Call#addresses}. */
        ADDRESS_LIST,
        /** The number of an {@link org.gpibworkbench.bridge.gpib.EndMode}. */
        END_MODE,
        /** The byte that ends a read, or {@link Call#STOP_END}. */
        TERMINATION,
        /** Bytes to send, which go in {@link Call#data}. */
        DATA,
        /** A path, which goes in {@link Call#data} as UTF-8. */
        FILE_NAME,
        /** The name of a board or a device, which goes in {@link Call#data} as UTF-8. */
        NAME;

        /** Returns whether a parameter of this kind goes in {@link Call#arguments}. */
        public boolean isArgument() {
            return switch (this) {
                case NUMBER, COUNT, MASK, OPTION, ADDRESS, END_MODE, TERMINATION -> true;
                case BOARD_INDEX, ADDRESS_LIST, DATA, FILE_NAME, NAME -> false;
            };
        }
    }
}
