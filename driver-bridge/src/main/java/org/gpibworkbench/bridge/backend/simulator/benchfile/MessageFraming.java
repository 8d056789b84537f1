package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Bytes;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * How a device's messages end, and how they divide into commands. Each text has one character for each byte.
 *
 * @param takesLineFeed whether LF with EOI, the usual end on GPIB, will do in place of {@code commandEnd}
 */
record MessageFraming(String commandEnd, Bytes replyEnd, String delimiter, boolean takesLineFeed) {
    private static final String LF = "\n";
    private static final Pattern KEY = Pattern.compile(
            "(?i:(GPIB|ASRL|TCPIP|USB|VXI|GPIB_VXI|PXI|FIREWIRE|RIO|RSNRP|VICP|PRLGX_TCPIP|PRLGX_ASRL)) (\\S+)");

    /** An instrument that was written for another kind of port should still answer a GPIB program. */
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

    /** Whether a message that ends as the workbench's do by default is understood. */
    boolean understandsLineFeed() {
        return takesLineFeed || commandEnd.equals(LF);
    }

    /** The message without its terminator, if the input is now a whole one. Only its very end counts. */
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
            return Optional.of(""); // pyvisa-sim cuts off everything, so no command matches.
        }
        return endsAt(input, length, commandEnd)
                ? Optional.of(input.substring(0, length - commandEnd.length()))
                : Optional.empty();
    }

    /** Quotes protect no delimiter, and the pieces are not trimmed. */
    List<String> commands(String message) {
        return delimiter.isEmpty() ? List.of(message) : List.of(message.split(Pattern.quote(delimiter), -1));
    }

    private static boolean endsAt(StringBuilder input, int end, String suffix) {
        return end >= suffix.length()
                && input.substring(end - suffix.length(), end).equals(suffix);
    }
}
