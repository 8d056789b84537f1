package org.gpibworkbench.bridge.backend.ni488;

import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;

/** Makes one flavour of library behave as NI-488.2 does. */
interface LibraryDialect {
    /**
     * Runs a call. The call must be in its {@link Call#longhand} form with its arguments in range, and its handle must
     * be an open handle of the library's own, of the kind that the function takes.
     */
    Result run(Call call);

    static LibraryDialect of(NativeBinding binding) {
        return switch (binding.flavour()) {
            case NI4882 -> binding::run;
            case GPIB32 -> new Gpib32Dialect(binding);
            case LINUX_GPIB -> new LinuxGpibDialect(binding);
        };
    }
}
