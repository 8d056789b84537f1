package org.gpibworkbench.bridge.backend.simulator.scpi;

/** A value that a command sets, a query reads back, and {@code *RST} returns to its preset. */
public abstract sealed class ScpiSetting<T> permits NumberSetting, FlagSetting, ChoiceSetting {
    private final T preset;
    private T value;

    ScpiSetting(T preset) {
        this.preset = preset;
        this.value = preset;
    }

    public final T get() {
        return value;
    }

    public final void set(T newValue) {
        value = newValue;
    }

    final void reset() {
        value = preset;
    }

    final void accept(ScpiParameter parameter) throws ScpiException {
        value = parse(parameter);
    }

    /** The command's parameter, as the list of commands shows it. */
    abstract String commandSyntax();

    /** What may follow the query's question mark. */
    String querySyntax() {
        return "";
    }

    abstract T parse(ScpiParameter parameter) throws ScpiException;

    abstract ScpiReply answer(ScpiArguments request) throws ScpiException;
}
