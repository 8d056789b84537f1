package org.gpibworkbench.bridge.backend.simulator.scpi;

/** A setting that is a number within limits. Its query can also ask for those limits. */
public final class NumberSetting extends ScpiSetting<Double> {
    private final NumericRange quantity;

    public NumberSetting(NumericRange quantity) {
        super(quantity.preset());
        this.quantity = quantity;
    }

    @Override
    String commandSyntax() {
        return "<" + (quantity.isCount() ? "count" : quantity.unit()) + ">|MIN|MAX|DEF";
    }

    @Override
    String querySyntax() {
        return " [MIN|MAX|DEF]";
    }

    @Override
    Double parse(ScpiParameter parameter) throws ScpiException {
        return parameter.number(quantity);
    }

    @Override
    ScpiReply answer(ScpiArguments request) throws ScpiException {
        double value = request.has(0) ? quantity.named(request.get(0)).orElseThrow(request.get(0)::notAChoice) : get();
        return quantity.isCount() ? ScpiReply.integer((int) value) : ScpiReply.numbers(value);
    }
}
