package org.gpibworkbench.bridge.testing.prologix;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.util.time.Deadline;

/** An AR488, or the PoE adapter that is built on one. */
final class Ar488Firmware extends Firmware {
    private static final Duration BOOT = Duration.ofSeconds(1);
    private static final int MAX_LINE_LENGTH = 128;
    private static final int SERIAL_BUFFER = 64;
    private static final List<String> READ_TERMINATORS = List.of("\r\n", "\r", "\n", "", "\n\r", "\3", "\r\n\3", "");
    private static final int EOR_EOI = 7;
    private static final int SAYS_READY = 1;
    private static final int SAYS_READ = 2;
    private static final int SAYS_SENT = 4;

    private final boolean recent;
    private boolean awaitsOpening;
    private boolean verbose;
    /** The address that a listener test left listening. The next line of data is not addressed, and so goes there. */
    private Optional<Address> leftListening = Optional.empty();

    /** The end of the wait for a byte, which in listen-only mode follows each command. */
    private Deadline awaitedByte = Deadline.after(Duration.ZERO);

    Ar488Firmware(Circuit circuit) {
        super(circuit);
        recent = !isOlderThan(PrologixPersonality.AR488_0_53);
        awaitsOpening = unit.has(PrologixQuirk.RESETS_ON_OPEN);
        setting("auto", Mode.CONTROLLER, 0, 3, 0);
        setting("read_tmo_ms", Mode.CONTROLLER, 1, 32_000, 1200);
        setting("eor", Mode.EITHER, 0, 7, 0);
        setting("srqauto", Mode.CONTROLLER, 0, 1, 0);
        setting("idn", Mode.EITHER, 0, 2, 0);
        setting("ren", Mode.CONTROLLER, 0, 1, 1);
        command("addr", Mode.EITHER, this::addr);
        command("read", Mode.CONTROLLER, this::read);
        command("spoll", Mode.CONTROLLER, this::spoll);
        command(
                "trg",
                Mode.CONTROLLER,
                arguments -> primaries(arguments).forEach(device -> onBus(() -> bus.tell(device, BusCommand.GET))));
        command("clr", Mode.CONTROLLER, unused -> onBus(() -> bus.tell(address(), BusCommand.SDC)));
        command("loc", Mode.CONTROLLER, unused -> onBus(() -> bus.tell(address(), BusCommand.GTL)));
        if (!isOlderThan(PrologixPersonality.AR488_0_51)) {
            command("unl", Mode.CONTROLLER, unused -> onBus(() -> bus.command(BusCommand.UNL)));
        }
        command("dcl", Mode.CONTROLLER, unused -> bus.command(BusCommand.DCL));
        command("rst", Mode.EITHER, unused -> restart(BOOT));
        command("ver", Mode.EITHER, arguments -> {
            boolean poses = unit.has(PrologixQuirk.POSES_AS_PROLOGIX) && !arguments.equals(List.of("real"));
            say((poses ? PrologixPersonality.GPIB_USB : unit.personality()).version());
        });
        command("verbose", Mode.EITHER, unused -> {
            verbose = !verbose;
            say("Verbose: " + (verbose ? "ON" : "OFF"));
        });
        command("savecfg", Mode.EITHER, unused -> {
            violation("++savecfg was sent to an AR488, which saves whatever the argument.");
            circuit.eeprom().putAll(settings);
        });
        if (unit.has(PrologixQuirk.LACKS_REN)) {
            command("ren", Mode.CONTROLLER, unused -> say("Unavailable"));
        }
        if (recent) {
            setting("flags", Mode.CONTROLLER, 0, 7, 0);
            command("fndl", Mode.CONTROLLER, this::fndl);
        }
    }

    @Override
    List<String> words(String command) {
        return List.of(command.toLowerCase(Locale.ROOT).split("[ \t,]+", -1));
    }

    @Override
    String complaint() {
        return recent ? "Invalid parameter" : UNRECOGNIZED;
    }

    @Override
    void execute(List<String> words) throws InterruptedException {
        if (words.equals(List.of("eot_char")) && isOlderThan(PrologixPersonality.AR488_0_53_46)) {
            // It is kept in a signed char.
            say((byte) get("eot_char"));
        } else {
            super.execute(words);
        }
    }

    @Override
    boolean missesLineEnd(int value) {
        return value == '\n' && unit.personality() == PrologixPersonality.AR488_0_48 && host.waiting() > 0;
    }

    /** A line that has not been sent stays in the input buffer, so what follows it is not taken for a command. */
    @Override
    boolean takesInputAsDevice(String unsent) {
        if (!unsent.isEmpty()) {
            host.loseInput();
        }
        return unsent.isEmpty() && awaitedByte.isOver();
    }

    @Override
    void heardAsDevice() {
        awaitedByte = Deadline.after(Duration.ZERO);
    }

    @Override
    Bytes marker() {
        return isOlderThan(PrologixPersonality.AR488_0_53_46) || unit.has(PrologixQuirk.MARKER_PATCHED)
                ? super.marker()
                : Bytes.latin1(Integer.toString(get("eot_char")));
    }

    @Override
    void readTimedOut() {
        if (unit.personality() == PrologixPersonality.AR488_0_49) {
            host.send(Bytes.of(0));
        }
    }

    @Override
    void start() throws InterruptedException {
        super.start();
        verbose = false;
        if (awaitsOpening) {
            awaitsOpening = false;
            host.take();
            restart(BOOT);
        } else {
            announce(SAYS_READY, "AR488~RDY");
        }
    }

    @Override
    void handle(LineParser.Line line) throws InterruptedException {
        if (verbose) {
            say(line.text());
        }
        super.handle(line);
        awaitedByte = Deadline.after(Duration.ofMillis(isOn("lon") ? get("read_tmo_ms") : 0));
        if (isOn("mode") && isOn("srqauto") && bus.seesServiceRequest()) {
            reportRequester();
        }
        if (verbose) {
            host.send(Bytes.latin1("\r\n> "));
        }
    }

    @Override
    void data(LineParser.Line line) {
        String text = line.text();
        if (isOn("idn") && text.toUpperCase(Locale.ROOT).startsWith("*IDN?")) {
            say("AR488");
            return;
        }
        if (text.length() > MAX_LINE_LENGTH) {
            violation("A line of " + text.length() + " bytes is over 128, and was sent as several messages.");
        }
        for (int from = 0; from < text.length(); from += MAX_LINE_LENGTH) {
            write(text.substring(from, Math.min(text.length(), from + MAX_LINE_LENGTH)));
        }
        announce(SAYS_SENT, "Send^OK");
        if (get("auto") == 1 || (get("auto") == 2 && text.endsWith("?"))) {
            receive(false);
        }
    }

    @Override
    void change(String name, int value) {
        super.change(name, value);
        if (verbose) {
            say("Set " + name + " to " + value);
        }
        if (name.equals("mode") && value == 1) {
            takeBus();
        } else if (name.equals("ren")) {
            bus.remoteEnable(value == 1);
        }
    }

    @Override
    void busy() {
        if (!unit.personality().isOnNetwork() && host.waiting() > SERIAL_BUFFER) {
            violation("More than 64 bytes came while the AR488 was busy, and were lost.");
            host.loseInput();
        }
    }

    private boolean isOlderThan(PrologixPersonality other) {
        return unit.personality().isOlderThan(other);
    }

    /** A byte that no listener accepts within the timeout ends the write, and the host is not told. */
    private void write(String data) {
        Address listener = leftListening.orElse(address());
        boolean flawed = isOlderThan(PrologixPersonality.AR488_0_51_29);
        String sent = (flawed && !isOn("eoi") ? data.replaceAll("[\r\n\u001B]", "") : data) + terminator();
        onBus(() -> {});
        Deadline timeout = gap(new Cancellation());
        if (!bus.awaitReady(listener, timeout) || !bus.write(listener, sent, isOn("eoi") && !flawed)) {
            timeout.pause(timeout.remaining());
            busy();
        }
        onBus(() -> {});
    }

    /** Sends command bytes, which leave nobody addressed. With nothing powered, the first of them times out. */
    private void onBus(Runnable commands) {
        if (bus.isPowered()) {
            commands.run();
            leftListening = Optional.empty();
        } else {
            new Cancellation().pause(Duration.ofMillis(get("read_tmo_ms")));
        }
    }

    private void addr(List<String> arguments) {
        if (arguments.isEmpty()) {
            say(get("addr") + (isOn("sad") ? "," + get("sad") : ""));
            return;
        }
        int primary = number(arguments.get(0), 1, 30);
        int sad = 0;
        if (recent && arguments.size() > 1) {
            String given = arguments.get(1);
            sad = number(given, 0, 126) <= 30 ? 96 + number(given, 0, 30) : number(given, 96, 126);
        }
        settings.put("sad", sad);
        change("addr", primary);
    }

    private void read(List<String> arguments) {
        if (arguments.isEmpty() || arguments.equals(List.of("eoi"))) {
            receive(!arguments.isEmpty());
        } else if (isOlderThan(PrologixPersonality.POE)) {
            violation("++read " + arguments.get(0) + " means a byte to some AR488s and an address to others.");
            throw new BadArgument();
        } else {
            receive(false, Character.toString(number(arguments.get(0), 0, 255)));
        }
        announce(SAYS_READ, "Read^OK");
    }

    private void receive(boolean askedForEoi) {
        receive(askedForEoi, READ_TERMINATORS.get(get("eor")));
    }

    /** It watches either for EOI or for the terminator, and never for both. */
    private void receive(boolean askedForEoi, String terminator) {
        boolean untilEoi = askedForEoi || isOn("eoi") || get("eor") == EOR_EOI;
        onBus(() -> {});
        forwardReply(untilEoi, untilEoi ? "" : terminator, untilEoi);
        onBus(() -> {});
    }

    private void spoll(List<String> arguments) {
        if (!arguments.isEmpty() && isOlderThan(PrologixPersonality.AR488_0_51)) {
            return;
        } else if (!bus.isPowered()) {
            onBus(() -> {});
            return;
        }
        for (Address device : primaries(arguments)) {
            OptionalInt status = poll(device);
            if (status.isPresent()) {
                say(status.getAsInt());
                return;
            }
        }
    }

    private void reportRequester() {
        for (int primary = 1; primary <= 30; primary++) {
            int status =
                    bus.listens(Address.of(primary)) ? poll(Address.of(primary)).orElse(0) : 0;
            if ((status & 0x40) != 0) {
                say("SRQ:" + primary + "," + status);
                return;
            }
        }
    }

    private void fndl(List<String> arguments) {
        int gap = get("read_tmo_ms");
        // The search shortens the timeout first, and a refusal leaves it so.
        settings.put("read_tmo_ms", 35);
        if (arguments.isEmpty() && isOlderThan(PrologixPersonality.POE)) {
            say("Missing parameter");
            return;
        }
        var found = new ArrayList<String>();
        int base = unit.has(PrologixQuirk.LISTS_SECONDARIES_FROM_ZERO) ? 0 : 96;
        for (int primary : searched(arguments)) {
            if (!bus.isPowered()) {
                say("Transmit failed!");
                break;
            }
            leftListening = Optional.of(Address.of(primary));
            if (bus.listens(Address.of(primary))) {
                found.add(Integer.toString(primary));
            } else {
                IntStream.rangeClosed(0, 30)
                        .filter(secondary -> bus.listens(Address.of(primary, secondary)))
                        .forEach(secondary -> found.add(primary + ":" + (base + secondary)));
            }
        }
        settings.put("read_tmo_ms", gap);
        say(String.join(",", found));
    }

    private static int[] searched(List<String> arguments) {
        String first = arguments.isEmpty() || arguments.get(0).equals("all") ? "1-30" : arguments.get(0);
        int dash = first.indexOf('-');
        return dash < 0
                ? arguments.stream().mapToInt(each -> number(each, 1, 30)).toArray()
                : IntStream.rangeClosed(
                                number(first.substring(0, dash), 1, 30), number(first.substring(dash + 1), 1, 30))
                        .toArray();
    }

    /** None means the current address, without its secondary. */
    private List<Address> primaries(List<String> arguments) {
        return arguments.isEmpty()
                ? List.of(Address.of(get("addr")))
                : arguments.stream()
                        .map(each -> Address.of(number(each, 1, 30)))
                        .toList();
    }

    private void announce(int flag, String word) {
        if (recent && (get("flags") & flag) != 0) {
            say(unit.personality() == PrologixPersonality.POE ? "\r\n" + word : word);
        }
    }
}
