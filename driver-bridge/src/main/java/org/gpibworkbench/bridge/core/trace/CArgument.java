package org.gpibworkbench.bridge.core.trace;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Output;
import org.gpibworkbench.bridge.driver.Parameter;

/**
 * One argument of a function's C signature, which has more arguments than {@link Function#parameters} lists.
 *
 * @param index for a numeric parameter, its index in {@link Call#arguments}
 */
record CArgument(Role role, Optional<Parameter> parameter, int index) {
    private static final Map<Function, List<CArgument>> SLOTS =
            Stream.of(Function.values()).collect(Collectors.toUnmodifiableMap(function -> function, CArgument::derive));

    /**
     * Returns a function's arguments in C's order, without the callback of {@code ibnotify} or the reserved pointer of
     * {@code iblck}.
     */
    static List<CArgument> of(Function function) {
        return Objects.requireNonNull(SLOTS.get(function));
    }

    Parameter.Kind kind() {
        return parameter.orElseThrow().kind();
    }

    private static List<CArgument> derive(Function function) {
        List<CArgument> slots = new ArrayList<>();
        if (!function.opens()) {
            slots.add(new CArgument(Role.HANDLE));
        }
        int index = 0;
        for (Parameter parameter : function.parameters()) {
            Parameter.Kind kind = parameter.kind();
            if (kind == Parameter.Kind.COUNT) {
                slots.add(new CArgument(Role.RECEIVED));
            }
            Role role = switch (kind) {
                case BOARD_INDEX -> Role.BOARD_INDEX;
                case ADDRESS_LIST -> Role.ADDRESSES;
                case DATA -> Role.SENT;
                case FILE_NAME, NAME -> Role.NAME;
                default -> Role.NUMBER;
            };
            slots.add(new CArgument(role, Optional.of(parameter), kind.isArgument() ? index++ : -1));
            if (role == Role.SENT) {
                slots.add(new CArgument(Role.LENGTH));
            } else if (role == Role.ADDRESSES && TracedCall.returnsList(function)) {
                slots.add(new CArgument(Role.LIST));
            }
        }
        if (!function.opens()
                && Set.of(Output.NUMBER, Output.BYTE, Output.LINES).contains(function.output())) {
            slots.add(new CArgument(Role.VALUE));
        }
        return List.copyOf(slots);
    }

    private CArgument(Role role) {
        this(role, Optional.empty(), -1);
    }

    enum Role {
        HANDLE,
        BOARD_INDEX,
        NUMBER,
        ADDRESSES,
        NAME,
        SENT,
        /** The length of the data that is sent. */
        LENGTH,
        RECEIVED,
        /** The numbers that the call stores. */
        LIST,
        /** The one number that the call stores. */
        VALUE
    }
}
