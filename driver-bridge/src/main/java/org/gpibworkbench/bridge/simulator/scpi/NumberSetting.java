package org.gpibworkbench.bridge.simulator.scpi;

/** A setting that is a number within limits. Its query can also ask for those limits. */
public final class NumberSetting extends Setting<Double> {
    private final Quantity quantity;

    public NumberSetting(Quantity quantity) {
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
    Double parse(Parameter parameter) throws ScpiException {
        return parameter.number(quantity);
    }

    @Override
    Reply answer(Request request) throws ScpiException {
        double value = request.has(0) ? quantity.named(request.get(0)).orElseThrow(request.get(0)::notAChoice) : get();
        return quantity.isCount() ? Reply.integer((int) value) : Reply.numbers(value);
    }
}
