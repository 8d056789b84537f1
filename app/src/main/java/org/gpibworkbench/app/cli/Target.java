package org.gpibworkbench.app.cli;

import org.gpibworkbench.bridge.bench.MessageSettings;
import org.gpibworkbench.bridge.bench.Request;
import org.gpibworkbench.bridge.bench.Transfer;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Resource;
import org.gpibworkbench.bridge.gpib.Timeout;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The instrument that query, write and read talk to. */
final class Target {
    @Parameters(paramLabel = "TARGET", description = "A VISA name, such as GPIB0::22::INSTR or GPIB0::22.")
    private Resource resource;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "Such as 300ms, 3s or none; rounded up to a 1-3-10 step. Default: 10s.")
    private Timeout timeout = MessageSettings.DEFAULT.timeout();

    Timeout timeout() {
        return timeout;
    }

    /** Runs a request. What a read brought is printed before its failure, if any, is thrown. */
    void exchange(Request request, MessageSettings settings, Context context) throws GpibException {
        InterfaceConfig config = context.workbench().find(resource.bus());
        Transfer last = context.workbench()
                .bus(config)
                .exchange(resource.address(), request, settings, transfer -> {}, context.cancellation());
        if (last.direction() == Transfer.Direction.READ) {
            context.console().reply(last.data());
        }
        if (config.isSimulated()) {
            context.console().note("Simulated: " + config.name() + " is not real hardware.");
        }
        if (last.problem().isPresent()) {
            throw GpibException.failure(last.problem().get());
        }
    }
}
