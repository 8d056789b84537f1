package org.gpibworkbench.bridge.backend.simulator;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.gpibworkbench.bridge.backend.adapter.AddressingCommands;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Problem;
import org.gpibworkbench.bridge.util.time.Deadline;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link PlottingDevice} does on the bus after its PLOT key is pressed, as {@link PlotKey} describes. The plotter
 * is the bus's main board. The plot has no thread: it advances whenever the board transfers data or reads its status.
 * The bus's monitor guards the state.
 */
final class SimulatedPlotKey {
    private static final Duration AUTO_PRESS_DELAY = Duration.ofMillis(500);

    private final SimulatedBus bus;
    private final SimulatedController board;
    private final DeviceInterface port;
    private final PlottingDevice device;
    private State state = State.IDLE;
    private int plotterAddress;

    /** The time of the automatic press, which is null unless one is wanted and a plotter is waiting. */
    private @Nullable Deadline autoPress;

    SimulatedPlotKey(SimulatedBus bus, SimulatedController board, DeviceInterface port, PlottingDevice device) {
        this.bus = bus;
        this.board = board;
        this.port = port;
        this.device = device;
    }

    /** Starts a plot, or returns the reason why none starts. */
    Optional<Problem> press(int address) {
        port.pressLocalKey();
        if (!bus.isPoweredOn(port)) {
            return refusal("The instrument is switched off.", "Set the simulator's bus fault to None.");
        } else if (port.isRemote()) {
            return refusal(
                    "The instrument is in remote with local lockout, which disables its keys.",
                    "Release REN to end the lockout, and press the key again.");
        } else if (state != State.IDLE) {
            return refusal("The instrument is still plotting.", "Wait for the plot to end.");
        } else if (!isPlotterWaiting(address)) {
            device.reportNoPlotter();
            return refusal(
                    "The instrument found no plotter, either listening to all data or at address " + address + ".",
                    "Start waiting for a talk-only plot, or for one at address " + address
                            + ", and then press the key.");
        }
        start(address);
        return Optional.empty();
    }

    /** Returns the instrument's interface if the instrument is sending a plot, which makes it the talker. */
    Optional<DeviceInterface> talker() {
        return state == State.TALK_ONLY || state == State.SENDING ? Optional.of(port) : Optional.empty();
    }

    /** Takes the next step: an automatic press, a change of addressing for a query or its answer, or the end. */
    void advance() {
        if (state == State.IDLE) {
            pressIfDue();
        } else if (!device.isPlotting()
                || (state == State.TALK_ONLY && !board.port().isListener())) {
            if (state != State.TALK_ONLY) {
                bus.commandControllers(AddressingCommands.NOBODY);
            }
            stop();
        } else if (state == State.SENDING && device.awaitsAnswer()) {
            address(State.AWAITING_ANSWER);
        } else if (state == State.AWAITING_ANSWER && !device.awaitsAnswer()) {
            address(State.SENDING);
        }
    }

    /** Abandons any plot. The bus calls this when a controller asserts ATN. */
    void stop() {
        autoPress = null;
        if (state != State.IDLE) {
            state = State.IDLE;
            port.listenOnly(false);
            board.port().pressLocalKey();
            device.abandonPlot();
        }
    }

    private void pressIfDue() {
        OptionalInt address = device.autoPressAddress();
        if (address.isEmpty() || !isPlotterWaiting(address.getAsInt())) {
            autoPress = null;
        } else if (autoPress == null) {
            autoPress = Deadline.after(AUTO_PRESS_DELAY);
        } else if (autoPress.isOver()) {
            autoPress = null;
            press(address.getAsInt());
        }
    }

    private boolean isPlotterWaiting(int address) {
        return boardListensToAll()
                || (bus.isUncontrolled() && board.port().address().equals(Address.of(address)));
    }

    /** A board that is still addressed after a read is not a plotter, because it has addressed a talker too. */
    private boolean boardListensToAll() {
        return board.port().listensOnly() || (board.isInCharge() && board.port().isListener() && !bus.hasTalker());
    }

    private void start(int address) {
        boolean talkOnly = boardListensToAll();
        if (talkOnly) {
            port.interfaceClear();
            state = State.TALK_ONLY;
        } else {
            // The instrument becomes the system controller. No board is in charge while it has the bus.
            bus.interfaceClear(board);
            board.setInCharge(false);
            plotterAddress = address;
            address(State.SENDING);
        }
        if (bus.isUncontrolled()) {
            bus.standBy();
        }
        device.startPlot(!talkOnly);
    }

    private void address(State next) {
        state = next;
        Address plotter = Address.of(plotterAddress);
        port.listenOnly(next == State.AWAITING_ANSWER);
        bus.commandControllers(
                next == State.AWAITING_ANSWER
                        ? AddressingCommands.route(plotter, List.of(port.address()))
                        : AddressingCommands.route(port.address(), List.of(plotter)));
    }

    private static Optional<Problem> refusal(String why, String remedy) {
        return Optional.of(new Problem("The PLOT key did not start a plot.", why, remedy));
    }

    private enum State {
        IDLE,
        TALK_ONLY,
        /** The instrument is the controller, and has addressed the plotter to listen. */
        SENDING,
        /** The instrument is the controller, and has addressed the plotter to talk. */
        AWAITING_ANSWER
    }
}
