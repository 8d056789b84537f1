package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * How a device's messages are terminated and split into commands. The strings hold one character for each byte.
 *
 * @param takesLineFeed whether LF with EOI, the usual terminator on GPIB, is accepted in place of {@code commandEnd}
 */
record MessageFraming(String commandEnd, Bytes replyEnd, String delimiter, boolean takesLineFeed) {
    private static final String LF = "\n";
    private static final Pattern KEY = Pattern.compile(
            "(?i:(GPIB|ASRL|TCPIP|USB|VXI|GPIB_VXI|PXI|FIREWIRE|RIO|RSNRP|VICP|PRLGX_TCPIP|PRLGX_ASRL)) (\\S+)");

    /**
     * Reads a device's framing for one resource. A device that was defined for another type of interface also accepts
     * LF with EOI, so that it still answers a GPIB program.
     */
    static MessageFraming read(BenchNode device, ResourceName resource) throws GpibException {
        String delimiter = BenchText.encode(
                        device.read("delimiter", BenchNode::text).orElse(";"))
                .toLatin1();
        var framing = new MessageFraming(LF, Bytes.latin1(LF), delimiter, false);
        for (BenchNode entry : device.mapAt("eom")) {
            Matcher key = KEY.matcher(entry.name());
            if (!key.matches()) {
                throw entry.problem(
                        "\"" + entry.name() + "\" is not a kind of resource.",
                        "Use GPIB INSTR, ASRL INSTR, TCPIP INSTR, TCPIP SOCKET, USB INSTR or USB RAW.");
            }
            String commandEnd = BenchText.message(entry.get("q")).toLatin1();
            Bytes replyEnd = BenchText.message(entry.get("r"));
            if (key.group(1).equalsIgnoreCase(resource.port()) && key.group(2).equals(resource.kind())) {
                framing = new MessageFraming(commandEnd, replyEnd, delimiter, !resource.isGpib());
            }
        }
        return framing;
    }

    /** Returns whether the device accepts a message that ends in LF, which is GPIB Workbench's default termination. */
    boolean understandsLineFeed() {
        return takesLineFeed || commandEnd.equals(LF);
    }

    /**
     * Returns the message without its terminator, if the input is complete. Only a terminator at the very end of the
     * input is recognised.
     */
    Optional<String> message(StringBuilder input, boolean eoi) {
        int length = input.length();
        if (takesLineFeed
                && eoi
                && endsAt(input, length, LF)
                && (commandEnd.isEmpty() || !endsAt(input, length, commandEnd))) {
            length -= LF.length();
            return Optional.of(
                    input.substring(0, length - (endsAt(input, length, commandEnd) ? commandEnd.length() : 0)));
        } else if (commandEnd.isEmpty()) {
            return Optional.of(""); // pyvisa-sim strips the whole message, so no command matches.
        }
        return endsAt(input, length, commandEnd)
                ? Optional.of(input.substring(0, length - commandEnd.length()))
                : Optional.empty();
    }

    /** Splits a message into commands at every delimiter, even inside quotes. The commands are not trimmed. */
    List<String> commands(String message) {
        return delimiter.isEmpty() ? List.of(message) : List.of(message.split(Pattern.quote(delimiter), -1));
    }

    private static boolean endsAt(StringBuilder input, int end, String suffix) {
        return end >= suffix.length()
                && input.substring(end - suffix.length(), end).equals(suffix);
    }
}
