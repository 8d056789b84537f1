package org.gpibworkbench.bridge.backend.simulator.benchfile;

import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.BusCommand;
import org.gpibworkbench.bridge.gpib.GpibException;

/**
 * A VISA resource name under {@code resources}.
 *
 * @param port the interface type, such as GPIB or ASRL
 * @param kind the resource class, such as INSTR or SOCKET
 * @param identity the canonical name, which is equal for different spellings of the same resource
 * @param address the GPIB address in the name, if it has a valid one
 */
record ResourceName(String port, String kind, String identity, Optional<Address> address) {
    private static final Pattern NAME = Pattern.compile(
            "(?is)(GPIB-VXI|GPIB|ASRL|TCPIP|USB|VXI|PXI|VICP|PRLGX-TCPIP|PRLGX-ASRL)(.*?)(::.*?)??(?:::(INSTR|SOCKET|RAW|INTFC|BACKPLANE|MEMACC|SERVANT))?");
    private static final Pattern ADDRESS = Pattern.compile("::(\\d{1,9})(?:::(\\d{1,9}))?");

    /** The value that older versions of PyVISA wrote to mean that there is no secondary address. */
    private static final String NO_SECONDARY = "65535";

    static ResourceName of(BenchNode binding) throws GpibException {
        Matcher name = NAME.matcher(binding.name());
        if (!name.matches()) {
            throw binding.problem(
                    "\"" + binding.name() + "\" is not a VISA resource name.", "Use one such as GPIB0::22::INSTR.");
        }
        String port = name.group(1).toUpperCase(Locale.ROOT).replace('-', '_');
        String board = name.group(2).isEmpty() ? "0" : name.group(2);
        String rest = Objects.requireNonNullElse(name.group(3), "");
        String kind = Objects.requireNonNullElse(name.group(4), "INSTR").toUpperCase(Locale.ROOT);
        return new ResourceName(
                port, kind, port + board + rest + "::" + kind, port.equals("GPIB") ? address(rest) : Optional.empty());
    }

    boolean isGpib() {
        return port.equals("GPIB");
    }

    private static Optional<Address> address(String text) {
        Matcher numbers = ADDRESS.matcher(text);
        if (!numbers.matches()) {
            return Optional.empty();
        }
        int primary = Integer.parseInt(numbers.group(1));
        int sad = Address.NO_SAD;
        if (numbers.group(2) != null && !numbers.group(2).equals(NO_SECONDARY)) {
            int secondary = Integer.parseInt(numbers.group(2));
            sad = Address.inRange(secondary) ? secondary + BusCommand.SECONDARY : secondary;
        }
        return Address.isValid(primary, sad) ? Optional.of(Address.ofPadSad(primary, sad)) : Optional.empty();
    }
}
