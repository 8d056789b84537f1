package org.gpibworkbench.bridge.testing.prologix;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import org.gpibworkbench.bridge.backend.simulator.DataChunk;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.time.Deadline;

/** What both families of firmware do alike, from power-up until the thread is interrupted. */
abstract class Firmware implements Runnable {
    static final String UNRECOGNIZED = "Unrecognized command";

    private static final List<String> TERMINATORS = List.of("\r\n", "\r", "\n", "");
    private static final int MAX_BURST = 4096;

    final Circuit circuit;
    final Unit unit;
    final Host host;
    final Transceiver bus;
    final Map<String, Integer> settings = new ConcurrentHashMap<>();

    private final Map<String, Integer> defaults = new HashMap<>(Map.of("addr", 1, "sad", 0));
    private final Map<String, Command> commands = new HashMap<>();
    private LineParser parser = new LineParser();

    /** The line that a device sends when it is next addressed to talk. */
    private String waitingLine = "";

    Firmware(Circuit circuit) {
        this.circuit = circuit;
        unit = circuit.unit();
        host = circuit.host();
        bus = circuit.bus();
        setting("mode", Mode.EITHER, 0, 1, 1);
        setting("eoi", Mode.EITHER, 0, 1, 0);
        setting("eos", Mode.EITHER, 0, 3, 0);
        setting("eot_enable", Mode.EITHER, 0, 1, 0);
        setting("eot_char", Mode.EITHER, 0, 255, 0);
        defaults.put("lon", 0);
        if (!unit.has(PrologixQuirk.LACKS_LON)) {
            setting("lon", Mode.DEVICE, 0, 1, 0);
        }
        setting("status", Mode.DEVICE, 0, 255, 0);
        command("clr", Mode.CONTROLLER, unused -> bus.tell(address(), BusCommand.SDC));
        command("loc", Mode.CONTROLLER, unused -> bus.tell(address(), BusCommand.GTL));
        command("llo", Mode.CONTROLLER, unused -> bus.tell(address(), BusCommand.LLO));
        command("ifc", Mode.CONTROLLER, unused -> bus.interfaceClear());
        command("srq", Mode.CONTROLLER, unused -> say(bus.seesServiceRequest() ? 1 : 0));
        command(
                "help",
                Mode.EITHER,
                unused -> commands.keySet().stream().sorted().forEach(name -> say("++" + name)));
    }

    /** The command's name and its arguments. */
    abstract List<String> words(String command);

    abstract String complaint();

    abstract void data(LineParser.Line line);

    @Override
    public final void run() {
        try {
            start();
            while (!Thread.currentThread().isInterrupted()) {
                while (!isOn("mode") && (host.waiting() == 0 || !takesInputAsDevice(waitingLine))) {
                    listenAsDevice();
                }
                int value = host.take();
                Optional<LineParser.Line> line = missesLineEnd(value) ? Optional.empty() : parser.accept(value);
                if (line.isPresent()) {
                    handle(line.get());
                }
            }
        } catch (InterruptedException powerOff) {
            // That is how it ends.
        } catch (RuntimeException e) {
            violation("The emulator itself failed: " + e);
        }
    }

    /** In device mode, whatever the adapter hears goes to the host unasked. */
    private void listenAsDevice() throws InterruptedException {
        DataChunk chunk = bus.hear(address(), isOn("lon"), MAX_BURST);
        if (!waitingLine.isEmpty() && bus.speak(waitingLine, isOn("eoi"))) {
            waitingLine = "";
        }
        if (chunk.data().isEmpty()) {
            Thread.sleep(1);
        } else {
            heardAsDevice();
            host.send(chunk.eoi() && isOn("eot_enable") ? chunk.data().concat(marker()) : chunk.data());
        }
    }

    /** Loads the saved settings and, as a controller, takes the bus. */
    void start() throws InterruptedException {
        parser = new LineParser();
        settings.putAll(defaults);
        settings.putAll(circuit.eeprom());
        if (isOn("mode")) {
            takeBus();
        }
    }

    void handle(LineParser.Line line) throws InterruptedException {
        if (line.isCommand()) {
            execute(words(line.text().substring(2)));
            return;
        }
        if (!line.barePluses().isEmpty()) {
            violation("Data holds an unescaped +: " + Bytes.latin1(line.text()));
        }
        if (isOn("mode")) {
            data(line);
        } else if (isOn("lon")) {
            violation("Data came in listen-only mode, in which nothing can be sent: " + Bytes.latin1(line.text()));
        } else {
            waitingLine = line.text() + terminator();
        }
    }

    /** Whether a device looks at its input now. It has this line to send, which may be empty. */
    boolean takesInputAsDevice(String unsent) {
        return true;
    }

    /** Called when a device has received data. */
    void heardAsDevice() {}

    /** Whether this byte, which would end a line, is lost. */
    boolean missesLineEnd(int value) {
        return false;
    }

    void change(String name, int value) {
        settings.put(name, value);
    }

    /** Called for as long as a transfer keeps the firmware from its input. */
    void busy() {}

    final void command(String name, Mode mode, Action action) {
        commands.put(name, new Command(mode, action));
    }

    /** A command that sets a number, or without an argument reports it. */
    final void setting(String name, Mode mode, int least, int most, int initial) {
        defaults.put(name, initial);
        command(name, mode, arguments -> {
            if (arguments.isEmpty()) {
                say(get(name));
            } else {
                change(name, number(arguments.get(0), least, most));
            }
        });
    }

    final void takeBus() {
        waitingLine = "";
        bus.stopHearing();
        bus.remoteEnable(false);
        bus.interfaceClear();
        bus.remoteEnable(true);
    }

    /** Restarts, deaf to the host meanwhile. */
    final void restart(Duration takes) throws InterruptedException {
        Thread.sleep(takes.toMillis());
        host.loseInput();
        start();
    }

    /** What {@code ++eos} appends to each line of data. */
    final String terminator() {
        return TERMINATORS.get(get("eos"));
    }

    /** What follows a byte that came with EOI. */
    Bytes marker() {
        return Bytes.of(get("eot_char"));
    }

    /** Called when a read ends because the talker has been silent for too long. */
    void readTimedOut() {}

    /** Passes the talker's bytes on until the gap between two is too long, or until what is asked for. */
    final void forwardReply(boolean untilEoi, String terminator, boolean marksEoi) {
        Cancellation stop = host.beginTransfer(unit.has(PrologixQuirk.INPUT_ABORTS_READ));
        var tail = new StringBuilder();
        bus.addressToTalk(address());
        while (true) {
            DataChunk chunk = bus.read(terminator.isEmpty() ? MAX_BURST : 1, gap(stop));
            busy();
            boolean marked = chunk.eoi() && marksEoi && isOn("eot_enable");
            host.send(marked ? chunk.data().concat(marker()) : chunk.data());
            tail.append(chunk.data().toLatin1()).delete(0, Math.max(0, tail.length() - terminator.length()));
            boolean terminated = !terminator.isEmpty() && terminator.contentEquals(tail);
            if (chunk.data().isEmpty()) {
                readTimedOut();
                return;
            } else if (terminated || (untilEoi && chunk.eoi())) {
                return;
            }
        }
    }

    final OptionalInt poll(Address device) {
        Deadline wait = gap(host.beginTransfer(unit.has(PrologixQuirk.INPUT_ABORTS_READ)));
        // A status byte takes microseconds, so input can only abort the wait for one that does not come.
        OptionalInt status = bus.poll(device, Deadline.after(Duration.ZERO));
        if (status.isEmpty()) {
            wait.pause(wait.remaining());
        }
        busy();
        return status;
    }

    final Address address() {
        return Address.ofPadSad(get("addr"), get("sad"));
    }

    final int get(String name) {
        return settings.get(name);
    }

    final boolean isOn(String name) {
        return get(name) != 0;
    }

    final void say(Object reply) {
        host.send(Bytes.latin1(reply + "\r\n"));
    }

    final void violation(String what) {
        circuit.violations().add(what);
    }

    static int number(String argument, int least, int most) {
        if (!argument.matches("\\d{1,9}") || Integer.parseInt(argument) < least || Integer.parseInt(argument) > most) {
            throw new BadArgument();
        }
        return Integer.parseInt(argument);
    }

    void execute(List<String> words) throws InterruptedException {
        Command command = commands.get(words.get(0));
        if (command == null || command.mode() == (isOn("mode") ? Mode.DEVICE : Mode.CONTROLLER)) {
            say(UNRECOGNIZED);
            return;
        }
        try {
            command.action().run(words.subList(1, words.size()));
        } catch (BadArgument e) {
            say(complaint());
        }
    }

    final Deadline gap(Cancellation stop) {
        return new Deadline(Duration.ofMillis(get("read_tmo_ms")), stop);
    }

    enum Mode {
        CONTROLLER,
        DEVICE,
        EITHER
    }

    interface Action {
        void run(List<String> arguments) throws InterruptedException;
    }

    static final class BadArgument extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private record Command(Mode mode, Action action) {}
}
