package org.gpibworkbench.bridge.simulator.scpi;

/** A setting that is on or off, and reads back as 1 or 0. */
public final class FlagSetting extends Setting<Boolean> {
    public FlagSetting(boolean preset) {
        super(preset);
    }

    @Override
    String commandSyntax() {
        return "ON|OFF";
    }

    @Override
    Boolean parse(Parameter parameter) throws ScpiException {
        return parameter.flag();
    }

    @Override
    Reply answer(Request request) {
        return Reply.integer(get() ? 1 : 0);
    }
}
