package org.gpibworkbench.app.cli;

import java.util.Optional;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.core.Workbench;
import org.gpibworkbench.bridge.core.message.DeviceCommand;
import org.gpibworkbench.bridge.core.message.Target;
import org.gpibworkbench.bridge.core.message.Transfer;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.Timeout;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The commands that act on an instrument without sending it data, as the Communicator's menu does. */
abstract class ControlCommand implements Subcommand {
    private final DeviceCommand control;

    @Parameters(paramLabel = "TARGET", description = "A VISA name such as GPIB0::22, an alias or a template's name.")
    private String name;

    @Option(
            names = "--timeout",
            paramLabel = "TIME",
            description = "The timeout, such as 300ms, 3s or none. It is rounded up to 1, 3, 10, 30 and so on."
                    + " Default: as saved, or 10s.")
    private Optional<Timeout> timeout = Optional.empty();

    private ControlCommand(DeviceCommand control) {
        this.control = control;
    }

    @Override
    public void run(CommandContext context) throws GpibException {
        Workbench workbench = context.workbench();
        Target target = Target.named(name, workbench.configuration());
        Address address = target.resource().address();
        InterfaceConfig config = workbench.find(target.resource().bus());
        Bus bus = workbench.bus(config);
        Transfer done =
                bus.control(address, control, timeout.orElse(target.settings().timeout()), context.cancellation());
        if (config.isSimulated()) {
            context.console().note("Simulated: " + config.name() + " is not real hardware.");
        }
        // A poll does not address the instrument to listen, so it must not undo an earlier gpibctl remote either.
        if (control == DeviceCommand.POLL
                || (control == DeviceCommand.REMOTE && done.problem().isEmpty())) {
            bus.skipReturnToLocal(address);
        }
        if (done.problem().isPresent()) {
            throw GpibException.failure(done.problem().get());
        }
        done.statusByte().ifPresent(status -> {
            context.console().print(String.valueOf(status.value()));
            context.console().note("Status byte " + status);
        });
    }

    @Command(name = "clear", description = "Send Device Clear, which empties buffers and resets some old instruments.")
    static final class Clear extends ControlCommand {
        Clear() {
            super(DeviceCommand.CLEAR);
        }
    }

    @Command(name = "trigger", description = "Send Group Execute Trigger to one instrument.")
    static final class Trigger extends ControlCommand {
        Trigger() {
            super(DeviceCommand.TRIGGER);
        }
    }

    @Command(name = "poll", description = "Serial poll an instrument, and print its status byte in decimal.")
    static final class Poll extends ControlCommand {
        Poll() {
            super(DeviceCommand.POLL);
        }
    }

    @Command(name = "local", description = "Return an instrument to local, which unlocks its front panel.")
    static final class Local extends ControlCommand {
        Local() {
            super(DeviceCommand.LOCAL);
        }
    }

    @Command(name = "remote", description = "Put an instrument in remote, and leave it there.")
    static final class Remote extends ControlCommand {
        Remote() {
            super(DeviceCommand.REMOTE);
        }
    }
}
