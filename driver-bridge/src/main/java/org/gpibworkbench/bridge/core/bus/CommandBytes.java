package org.gpibworkbench.bridge.core.bus;

import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/** Command bytes, which are sent with ATN asserted. They can be parsed from text and described in words. */
public record CommandBytes(Bytes bytes) {
    private static final int PPD = 0x70;
    private static final Pattern ADDRESS = Pattern.compile("(LAD|MLA|TAD|MTA|SAD|MSA)(\\d{1,2})");
    private static final List<NamedCommand> NAMED_COMMANDS = List.of(
            new NamedCommand(BusCommand.GTL, "GTL", "go to local", ""),
            new NamedCommand(BusCommand.SDC, "SDC", "selected device clear", "clears the listeners"),
            new NamedCommand(BusCommand.PPC, "PPC", "parallel poll configure", ""),
            new NamedCommand(BusCommand.GET, "GET", "group execute trigger", "triggers the listeners"),
            new NamedCommand(BusCommand.TCT, "TCT", "take control", "passes control to another device"),
            new NamedCommand(BusCommand.LLO, "LLO", "local lockout", "disables every Local key"),
            new NamedCommand(BusCommand.DCL, "DCL", "device clear", "clears every instrument"),
            new NamedCommand(BusCommand.PPU, "PPU", "parallel poll unconfigure", ""),
            new NamedCommand(BusCommand.SPE, "SPE", "serial poll enable", ""),
            new NamedCommand(BusCommand.SPD, "SPD", "serial poll disable", ""),
            new NamedCommand(BusCommand.CFE, "CFE", "configure HS488", ""),
            new NamedCommand(BusCommand.UNL, "UNL", "unlisten", ""),
            new NamedCommand(BusCommand.UNT, "UNT", "untalk", ""));

    /** Parses pairs of hex digits and mnemonics such as {@code UNL} or {@code LAD22}, separated by spaces or commas. */
    public static CommandBytes parse(String text) throws GpibException {
        var bytes = new ByteArrayOutputStream();
        for (String word : text.toUpperCase(Locale.ROOT).split("[\\s,]+", -1)) {
            if (!word.isEmpty()) {
                bytes.write(valueOf(word));
            }
        }
        return new CommandBytes(Bytes.wrap(bytes.toByteArray()));
    }

    /**
     * Returns a short description of each byte. The meaning of a secondary command depends on the primary command
     * before it.
     */
    public List<String> meanings() {
        List<String> meanings = new ArrayList<>();
        int primary = BusCommand.UNL;
        for (int i = 0; i < bytes.length(); i++) {
            int command = bytes.at(i) & 0x7F;
            primary = command < BusCommand.SECONDARY ? command : primary;
            meanings.add(String.format(
                    Locale.ROOT,
                    "%02X %s",
                    bytes.at(i),
                    command < BusCommand.SECONDARY ? primary(command) : secondary(command, primary)));
        }
        return meanings;
    }

    /** Describes the side effects to warn the user about, or returns an empty string if there are none. */
    public String hazards() {
        return IntStream.range(0, bytes.length())
                .mapToObj(i -> named(bytes.at(i) & 0x7F))
                .flatMap(Optional::stream)
                .filter(named -> !named.hazard.isEmpty())
                .distinct()
                .map(named -> named.mnemonic + " " + named.hazard + ".")
                .collect(Collectors.joining(" "));
    }

    private static int valueOf(String word) throws GpibException {
        Matcher address = ADDRESS.matcher(word);
        if (word.matches("(0X)?\\p{XDigit}{2}")) {
            return HexFormat.fromHexDigits(word.substring(word.length() - 2));
        } else if (address.matches() && Address.inRange(Integer.parseInt(address.group(2)))) {
            String role = address.group(1);
            return (role.contains("L")
                            ? BusCommand.LISTEN
                            : role.contains("T") ? BusCommand.TALK : BusCommand.SECONDARY)
                    + Integer.parseInt(address.group(2));
        }
        return NAMED_COMMANDS.stream()
                .filter(named -> named.mnemonic.equals(word))
                .findFirst()
                .orElseThrow(() -> GpibException.badInput(
                        word + " is not a command byte.",
                        "Use two hex digits, a mnemonic such as UNL, or LAD, TAD or SAD with 0 to 30."))
                .value;
    }

    private static String primary(int command) {
        return named(command)
                .map(named -> named.mnemonic + ", " + named.meaning)
                .orElseGet(() -> {
                    if (command < BusCommand.LISTEN) {
                        return "not assigned";
                    }
                    return command < BusCommand.TALK
                            ? "listen " + (command - BusCommand.LISTEN)
                            : "talk " + (command - BusCommand.TALK);
                });
    }

    private static String secondary(int command, int primary) {
        int number = command - BusCommand.SECONDARY;
        if (primary == BusCommand.PPC) {
            return command >= PPD
                    ? "PPD, stop answering"
                    : "PPE, DIO" + (number % 8 + 1) + " when ist is " + number / 8;
        }
        return primary == BusCommand.CFE ? number + " m of cable" : "secondary " + number;
    }

    private static Optional<NamedCommand> named(int command) {
        return NAMED_COMMANDS.stream().filter(named -> named.value == command).findFirst();
    }

    private record NamedCommand(int value, String mnemonic, String meaning, String hazard) {}
}
