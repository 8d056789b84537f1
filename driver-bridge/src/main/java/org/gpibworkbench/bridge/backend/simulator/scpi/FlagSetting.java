package org.gpibworkbench.bridge.backend.simulator.scpi;

/** A setting that is on or off, and reads back as 1 or 0. */
public final class FlagSetting extends ScpiSetting<Boolean> {
    public FlagSetting(boolean preset) {
        super(preset);
    }

    @Override
    String commandSyntax() {
        return "ON|OFF";
    }

    @Override
    Boolean parse(ScpiParameter parameter) throws ScpiException {
        return parameter.flag();
    }

    @Override
    ScpiReply answer(ScpiArguments arguments) {
        return ScpiReply.integer(get() ? 1 : 0);
    }
}
