package org.gpibworkbench.bridge.tool.interactive;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.gpib.Bytes;

/** Builds the {@link Call} for a parsed command. */
final class CallBuilder {
    private CallBuilder() {}

    /** Builds a call whose handle the caller must still set. Only {@code ibdev} already has one, its board index. */
    static Call of(Function function, List<TypedArgument> arguments, ScriptStack scripts) throws CommandException {
        int handle = 0;
        List<Integer> numbers = new ArrayList<>();
        List<Integer> addresses = List.of();
        Bytes data = Bytes.EMPTY;
        for (int index = 0; index < arguments.size(); index++) {
            TypedArgument argument = arguments.get(index);
            CommandToken word = argument.word();
            switch (function.parameters().get(index).kind()) {
                case BOARD_INDEX -> handle = argument.number();
                case ADDRESS_LIST -> addresses = argument.numbers();
                case DATA -> data = argument.bytes();
                case NAME -> data = utf8(word.unquoted());
                case FILE_NAME -> {
                    Path file = function == Function.IBRDF ? scripts.destination(word) : scripts.existing(word);
                    data = utf8(file.toAbsolutePath().toString());
                }
                default -> numbers.add(argument.number());
            }
        }
        return new Call(function, handle, numbers, addresses, data, Optional.empty());
    }

    private static Bytes utf8(String text) {
        return Bytes.wrap(text.getBytes(StandardCharsets.UTF_8));
    }
}
