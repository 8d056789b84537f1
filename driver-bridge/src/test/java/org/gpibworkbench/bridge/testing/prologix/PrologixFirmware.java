package org.gpibworkbench.bridge.testing.prologix;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Cancellation;
import org.gpibworkbench.bridge.gpib.Timeout;
import org.gpibworkbench.bridge.util.time.Deadline;

/** A GPIB-USB or a GPIB-ETHERNET. */
final class PrologixFirmware extends Firmware {
    private static final Set<String> SAVED =
            Set.of("mode", "addr", "sad", "auto", "eoi", "eos", "eot_enable", "eot_char", "read_tmo_ms");
    private static final int MAX_GAP = 3000;

    PrologixFirmware(Circuit circuit, Runnable hangUp) {
        super(circuit);
        setting("auto", Mode.CONTROLLER, 0, 1, 0);
        setting("read_tmo_ms", Mode.CONTROLLER, 1, MAX_GAP, 500);
        if (!unit.has(PrologixQuirk.LACKS_SAVECFG)) {
            setting("savecfg", Mode.EITHER, 0, 1, 1);
        }
        command("addr", Mode.EITHER, this::addr);
        command("read", Mode.CONTROLLER, this::read);
        command(
                "spoll",
                Mode.CONTROLLER,
                arguments -> poll(addresses(arguments).get(0)).ifPresent(this::say));
        command(
                "trg",
                Mode.CONTROLLER,
                arguments -> addresses(arguments).forEach(device -> bus.tell(device, BusCommand.GET)));
        command("ver", Mode.EITHER, unused -> say(unit.personality().version()));
        command("rst", Mode.EITHER, unused -> {
            hangUp.run();
            restart(Duration.ofSeconds(5));
        });
    }

    @Override
    List<String> words(String command) {
        return List.of(command.split(" +", -1));
    }

    @Override
    String complaint() {
        return UNRECOGNIZED;
    }

    @Override
    void execute(List<String> words) throws InterruptedException {
        String command = String.join(" ", words);
        if (command.matches("read_tmo_ms \\d{1,9}") && Integer.parseInt(words.get(1)) > MAX_GAP) {
            violation("read_tmo_ms is above 3000: ++" + command);
        } else if (command.matches("addr \\d+ (?!(9[6-9]|1[01]\\d|12[0-6])$).+")) {
            violation("A secondary address is outside 96 to 126: ++" + command);
        }
        super.execute(words);
    }

    @Override
    void data(LineParser.Line line) {
        // No timeout is documented for a write.
        bus.awaitReady(address(), new Deadline(Timeout.NONE, new Cancellation()));
        bus.write(address(), line.withoutBarePluses() + terminator(), isOn("eoi"));
        if (isOn("auto")) {
            forwardReply(true, "", true);
        }
    }

    @Override
    void change(String name, int value) {
        boolean takesCharge = name.equals("mode") && value > get("mode");
        super.change(name, value);
        if (unit.has(PrologixQuirk.LACKS_SAVECFG)) {
            save();
        } else if (isOn("savecfg") && (SAVED.contains(name) || name.equals("savecfg"))) {
            violation("The EEPROM was written, because savecfg is 1: ++" + name + " " + value);
            save();
        }
        if (takesCharge) {
            takeBus();
        } else if (name.equals("auto") && value == 0) {
            bus.tell(address());
        } else if (name.equals("auto")) {
            bus.addressToTalk(address());
        }
    }

    private void save() {
        SAVED.forEach(name -> circuit.eeprom().put(name, get(name)));
    }

    private void addr(List<String> arguments) {
        if (arguments.isEmpty()) {
            say(get("addr") + (isOn("sad") ? " " + get("sad") : ""));
            return;
        }
        int primary = number(arguments.get(0), 0, 30);
        settings.put("sad", arguments.size() > 1 ? number(arguments.get(1), 96, 126) : 0);
        change("addr", primary);
    }

    private void read(List<String> arguments) {
        boolean untilEoi = arguments.equals(List.of("eoi"));
        boolean untilByte = !untilEoi && !arguments.isEmpty();
        forwardReply(untilEoi, untilByte ? Character.toString(number(arguments.get(0), 0, 255)) : "", true);
    }

    /** Primaries, each with a secondary after it or not. None means the current address. */
    private List<Address> addresses(List<String> arguments) {
        var devices = new ArrayList<Address>();
        for (String argument : arguments) {
            int last = devices.size() - 1;
            if (last >= 0 && number(argument, 0, 126) > 30) {
                devices.set(last, Address.ofPadSad(devices.get(last).primary(), number(argument, 96, 126)));
            } else {
                devices.add(Address.of(number(argument, 0, 30)));
            }
        }
        return devices.isEmpty() ? List.of(address()) : devices;
    }
}
