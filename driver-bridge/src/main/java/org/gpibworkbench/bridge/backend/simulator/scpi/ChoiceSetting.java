package org.gpibworkbench.bridge.backend.simulator.scpi;

import java.util.Arrays;
import java.util.stream.Collectors;

/** A setting whose keywords are the names of an enum's constants. It reads back in short form. */
public final class ChoiceSetting<E extends Enum<E>> extends ScpiSetting<E> {
    private final Class<E> type;

    public ChoiceSetting(E preset) {
        super(preset);
        this.type = preset.getDeclaringClass();
    }

    @Override
    String commandSyntax() {
        return Arrays.stream(type.getEnumConstants())
                .map(choice -> ScpiMnemonic.of(choice).shortForm())
                .collect(Collectors.joining("|"));
    }

    @Override
    E parse(ScpiParameter parameter) throws ScpiException {
        return parameter.choice(type);
    }

    @Override
    ScpiReply answer(ScpiArguments arguments) {
        return ScpiReply.text(ScpiMnemonic.of(get()).shortForm());
    }
}
