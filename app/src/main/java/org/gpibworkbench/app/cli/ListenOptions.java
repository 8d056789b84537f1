package org.gpibworkbench.app.cli;

import java.util.Optional;
import org.gpibworkbench.bridge.backend.listen.ListenMode;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.Bus;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.GpibException;
import org.gpibworkbench.bridge.gpib.InterfaceName;
import org.gpibworkbench.bridge.tool.screen.PlotListener;
import org.gpibworkbench.bridge.tool.screen.ScreenObserver;
import org.gpibworkbench.bridge.tool.screen.ScreenResult;
import org.gpibworkbench.bridge.tool.screen.ScreenTiming;
import picocli.CommandLine.Option;

/** The options with which capture waits for a plot from an instrument's front panel. */
final class ListenOptions {
    @Option(
            names = "--listen",
            description = "Send nothing, and wait for the plot that the instrument's PLOT or PRINT key starts."
                    + " TARGET is then an interface, such as GPIB0.")
    private boolean listen;

    @Option(
            names = "--address",
            paramLabel = "N",
            description = "With --listen, be the plotter that the instrument addresses, usually at 5."
                    + " Default: listen to a talk-only instrument.")
    private Optional<Integer> address = Optional.empty();

    /** Returns how to listen, or empty if the instrument is to be asked for its picture. */
    Optional<ListenMode> mode() throws GpibException {
        if (address.isEmpty()) {
            return listen ? Optional.of(ListenMode.TALK_ONLY) : Optional.empty();
        } else if (!listen) {
            throw GpibException.badInput(
                    "--address is the plotter's address for --listen.",
                    "Add --listen, or put the instrument's address in the target, as in GPIB0::18.");
        } else if (!Address.inRange(address.get())) {
            throw GpibException.badInput(
                    address.get() + " is not a primary address.",
                    "Give the plotter's address, from 0 to 30. It is usually 5.");
        }
        return Optional.of(ListenMode.plotterAt(address.get()));
    }

    /** Returns the interface that a target names. */
    static InterfaceName interfaceOf(String target) throws GpibException {
        try {
            return InterfaceName.parse(target);
        } catch (GpibException notAnInterface) {
            throw GpibException.badInput(
                    "--listen needs an interface, and \"" + target + "\" is not one.",
                    "Give a name such as GPIB0. If the instrument addresses a plotter, add that address with --address.");
        }
    }

    /** Waits for one plot, and tells the user what to do once the interface is listening. */
    static ScreenResult await(InterfaceConfig config, ListenMode mode, ScreenTiming timing, CommandContext context)
            throws GpibException {
        Bus bus = context.workbench().bus(config);
        String prompt = bus.schedulePlotKey(mode.plotter(), context.cancellation())
                .map(simulated -> "The simulated instrument at address " + simulated + " presses its own PLOT key.")
                .orElse(PlotListener.instructions(mode));
        var observer = new ScreenObserver() {
            @Override
            public void status(String sentence) {
                boolean hasBegun = sentence.equals(PlotListener.waitingStatus(mode));
                context.console().note(hasBegun ? prompt + "\n" + sentence + " Ctrl-C stops." : sentence);
            }
        };
        return new PlotListener(bus, mode, timing).await(observer, context.cancellation());
    }
}
