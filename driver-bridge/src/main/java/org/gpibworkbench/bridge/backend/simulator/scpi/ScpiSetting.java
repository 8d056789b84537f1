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

    /** Returns the syntax of the command's parameter, as the instrument's help shows it. */
    abstract String commandSyntax();

    /** Returns the syntax of any parameters that may follow the query's question mark. */
    String querySyntax() {
        return "";
    }

    abstract T parse(ScpiParameter parameter) throws ScpiException;

    abstract ScpiReply answer(ScpiArguments arguments) throws ScpiException;
}
