package org.gpibworkbench.bridge.driver;

/** The NI-488.2 functions that a {@link Driver} runs. The factories in {@link Call} describe each. */
public enum Function {
    IBASK("ibask", Level.EITHER, 1),
    IBCLR("ibclr", Level.DEVICE, 0),
    IBCMD("ibcmd", Level.BOARD, 0),
    IBCONFIG("ibconfig", Level.EITHER, 2),
    IBDEV("ibdev", Level.BOARD, 5),
    IBFIND("ibfind", Level.BOARD, 0),
    IBLINES("iblines", Level.BOARD, 0),
    IBLN("ibln", Level.BOARD, 2),
    IBLOC("ibloc", Level.DEVICE, 0),
    IBONL("ibonl", Level.EITHER, 1),
    IBRD("ibrd", Level.DEVICE, 1),
    IBRPP("ibrpp", Level.EITHER, 0),
    IBRSP("ibrsp", Level.DEVICE, 0),
    IBSIC("ibsic", Level.BOARD, 0),
    IBSRE("ibsre", Level.BOARD, 1),
    IBTRG("ibtrg", Level.DEVICE, 0),
    IBWAIT("ibwait", Level.EITHER, 1),
    IBWRT("ibwrt", Level.DEVICE, 0),
    FIND_LSTN("FindLstn", Level.BOARD, 1),
    SEND("Send", Level.BOARD, 2);

    private final String symbol;
    private final Level level;
    private final int arity;

    Function(String symbol, Level level, int arity) {
        this.symbol = symbol;
        this.level = level;
        this.arity = arity;
    }

    /** Its name in C. */
    public String symbol() {
        return symbol;
    }

    /** The kind of handle that it takes. Another kind gives EHDL. */
    public Level level() {
        return level;
    }

    /** Whether its result's value is a new descriptor, or -1 after a failure. */
    public boolean opens() {
        return this == IBDEV || this == IBFIND;
    }

    /** How many numbers it takes after the handle. */
    public int arity() {
        return arity;
    }

    /** A kind of handle. */
    public enum Level {
        BOARD,
        DEVICE,
        EITHER
    }
}
