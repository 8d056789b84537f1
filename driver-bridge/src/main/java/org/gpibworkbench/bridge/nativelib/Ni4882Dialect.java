package org.gpibworkbench.bridge.nativelib;

import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Function;
import org.gpibworkbench.bridge.driver.Result;
import org.gpibworkbench.bridge.gpib.Option;

/** NI's current interface, in which the functions that change one setting are only macros for {@code ibconfig}. */
final class Ni4882Dialect implements Dialect {
    private final Binding binding;

    Ni4882Dialect(Binding binding) {
        this.binding = binding;
    }

    @Override
    public Result run(Call call) {
        boolean macro = call.function() == Function.IBSRE;
        return binding.run(macro ? Call.ibconfig(call.handle(), Option.SRE, call.argument(0)) : call);
    }
}
