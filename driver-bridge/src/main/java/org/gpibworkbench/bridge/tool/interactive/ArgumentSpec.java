package org.gpibworkbench.bridge.tool.interactive;

/**
 * A place for one argument.
 *
 * @param name fit to follow "enter"
 * @param rule what it takes, fit to follow "Give"
 * @param optional whether the command runs without it, rather than asking
 */
record ArgumentSpec(String name, Form form, String rule, MnemonicTable mnemonics, boolean optional) {
    ArgumentSpec(String name, Form form, String rule, MnemonicTable mnemonics) {
        this(name, form, rule, mnemonics, false);
    }

    ArgumentSpec(String name, Form form, String rule) {
        this(name, form, rule, MnemonicTable.NONE);
    }

    ArgumentSpec asOptional() {
        return new ArgumentSpec(name, form, rule, mnemonics, true);
    }

    String advice() {
        return "Give " + rule + ".";
    }

    String explanation() {
        return placeholder() + ": " + rule + ".";
    }

    /** How it stands in a command's usage. */
    String placeholder() {
        return optional ? "[" + name + "]" : "<" + name + ">";
    }

    /** How an argument is written. */
    enum Form {
        NUMBER,
        /** A number that has to be an interface's. */
        BOARD,
        /** Numbers and mnemonics, to the end of the line. */
        MASK,
        /** Numbers with commas between them. */
        LIST,
        STRING,
        /** The rest of the line, so that a path needs no quotes for its spaces. */
        TEXT,
        /** The name of an interface, a template or an alias. */
        NAME,
        /** The name of something that is open. */
        HANDLE,
        /** What {@code help} knows about. */
        TOPIC,
        /** A {@link BufferMode}. */
        MODE
    }
}
