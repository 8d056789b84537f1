package org.gpibworkbench.bridge.tool.interactive;

/**
 * Describes one argument of a command.
 *
 * @param name the argument's name, as it follows "enter" in a prompt
 * @param rule the accepted values, as a phrase that can follow "Give"
 * @param optional whether the command runs without the argument, instead of prompting for it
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

    /** Returns the argument as it appears in a command's usage line. */
    String placeholder() {
        return optional ? "[" + name + "]" : "<" + name + ">";
    }

    /** How an argument is written. */
    enum Form {
        NUMBER,
        /** The number of an interface. */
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
        /** A topic of the {@code help} command. */
        TOPIC,
        /** A {@link BufferMode}. */
        MODE
    }
}
