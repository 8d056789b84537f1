package org.gpibworkbench.bridge.backend.ni488;

import org.gpibworkbench.bridge.driver.Call;
import org.gpibworkbench.bridge.driver.Result;

/** Makes one flavour of library behave as NI-488.2 does. */
interface LibraryDialect {
    /** Runs a call in longhand whose arguments are in range and whose handle is the library's own, open and of the right kind. */
    Result run(Call call);

    static LibraryDialect of(NativeBinding binding) {
        return switch (binding.flavour()) {
            case NI4882 -> binding::run;
            case GPIB32 -> new Gpib32Dialect(binding);
            case LINUX_GPIB -> new LinuxGpibDialect(binding);
        };
    }
}
