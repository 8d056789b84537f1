package org.gpibworkbench.bridge.tool.interactive;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Parameter;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.gpib.Option;
import org.gpibworkbench.bridge.gpib.Range;
import org.gpibworkbench.bridge.tool.interactive.ArgumentSpec.Form;

/** Describes how each {@link Parameter} of a call is typed. */
final class ArgumentSpecs {
    static final ArgumentSpec BOARD =
            new ArgumentSpec("board index", Form.BOARD, "the n of GPIBn, 0 to " + InterfaceName.MAX);
    static final ArgumentSpec FILE = new ArgumentSpec("file name", Form.TEXT, "a path, with or without double quotes");

    /** Plain numbers that are also an option's value, and so have its range. */
    private static final Map<String, Option> SETTINGS = Map.of(
            "primary address", Option.PAD,
            "secondary address", Option.SAD,
            "timeout", Option.TMO,
            "EOI flag", Option.EOT,
            "EOS mode and byte", Option.EOS);

    private ArgumentSpecs() {}

    /**
     * Returns the arguments that a function takes. Those already given matter only for {@code ibconfig}, where the
     * range of the value depends on the option.
     */
    static List<ArgumentSpec> of(Function function, List<TypedArgument> given) {
        Optional<Option> option = function == Function.IBCONFIG && !given.isEmpty()
                ? Option.of(given.get(0).number())
                : function.shorthandFor();
        return function.parameters().stream()
                .map(parameter -> of(function, parameter, option))
                .toList();
    }

    private static ArgumentSpec of(Function function, Parameter parameter, Optional<Option> option) {
        String name = parameter.name();
        return switch (parameter.kind()) {
            case BOARD_INDEX -> BOARD;
            case NUMBER ->
                option.or(() -> Optional.ofNullable(SETTINGS.get(name)))
                        .map(setting -> within(name, setting.range()))
                        .orElseGet(() -> new ArgumentSpec(name, Form.NUMBER, "a number, such as 13 or 0x0D"));
            case COUNT ->
                new ArgumentSpec(name, Form.NUMBER, "the maximum number of bytes to read, up to " + Call.MAX_TRANSFER);
            case MASK ->
                new ArgumentSpec(
                        name, Form.MASK, "a number, or bits such as TIMO RQS (help status)", MnemonicTable.STATUS_BITS);
            case OPTION ->
                new ArgumentSpec(
                        name,
                        Form.NUMBER,
                        "an option's name or number (help options)",
                        function == Function.IBASK ? MnemonicTable.ASKED : MnemonicTable.CONFIGURED);
            case ADDRESS ->
                new ArgumentSpec(
                        name,
                        Form.NUMBER,
                        "an address such as 22, or 0x6009 for 9 with secondary 0x60, or NOADDR",
                        MnemonicTable.ADDRESSES);
            case ADDRESS_LIST ->
                new ArgumentSpec(
                        name, Form.LIST, "addresses such as 5,0x6009,22, or NOADDR for none", MnemonicTable.ADDRESSES);
            case END_MODE ->
                new ArgumentSpec(
                        name,
                        Form.NUMBER,
                        "NLend for LF with EOI, DABend for EOI alone, or NULLend for neither",
                        MnemonicTable.END_MODES);
            case TERMINATION ->
                new ArgumentSpec(
                        name,
                        Form.NUMBER,
                        "the byte that ends the read, or STOPend for EOI alone",
                        MnemonicTable.TERMINATIONS);
            case DATA ->
                new ArgumentSpec(
                        name, Form.STRING, "bytes in double quotes, such as \"*IDN?\\n\"; no terminator is appended");
            case FILE_NAME -> FILE;
            case NAME ->
                new ArgumentSpec(
                        name,
                        Form.NAME,
                        function.opens() ? "a board such as gpib0, a template or an alias" : "a board such as gpib0");
        };
    }

    private static ArgumentSpec within(String name, Range range) {
        MnemonicTable mnemonics = switch (range) {
            case TIMEOUT -> MnemonicTable.TIMEOUTS;
            case SECONDARY -> MnemonicTable.SECONDARIES;
            case EOS_WORD -> MnemonicTable.EOS_FLAGS;
            default -> MnemonicTable.NONE;
        };
        return new ArgumentSpec(
                name, Form.NUMBER, range + (range == Range.TIMEOUT ? ", or a name such as T3s" : ""), mnemonics);
    }
}
