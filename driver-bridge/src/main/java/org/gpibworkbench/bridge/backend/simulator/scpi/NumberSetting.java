package org.gpibworkbench.bridge.backend.simulator.scpi;

/** A setting that is a number within limits. Its query can also ask for those limits. */
public final class NumberSetting extends ScpiSetting<Double> {
    private final NumericRange range;

    public NumberSetting(NumericRange range) {
        super(range.preset());
        this.range = range;
    }

    @Override
    String commandSyntax() {
        return "<" + (range.isCount() ? "count" : range.unit()) + ">|MIN|MAX|DEF";
    }

    @Override
    String querySyntax() {
        return " [MIN|MAX|DEF]";
    }

    @Override
    Double parse(ScpiParameter parameter) throws ScpiException {
        return parameter.number(range);
    }

    @Override
    ScpiReply answer(ScpiArguments arguments) throws ScpiException {
        double value =
                arguments.has(0) ? range.named(arguments.get(0)).orElseThrow(arguments.get(0)::notAChoice) : get();
        return range.isCount() ? ScpiReply.integer((int) value) : ScpiReply.numbers(value);
    }
}
