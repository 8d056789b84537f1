package org.gpibworkbench.bridge.tool.codegen;

import java.util.ArrayList;
import java.util.List;
import org.gpibworkbench.bridge.config.Fields;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.core.message.MessageSettings;
import org.gpibworkbench.bridge.gpib.Address;
import org.gpibworkbench.bridge.gpib.Eos;

/** The two C samples, which differ little. */
final class CSample {
    private CSample() {}

    static String forNi(SampleContext subject) {
        MessageSettings settings = subject.settings();
        return fill(subject, true, settings.eoi(), settings.eos());
    }

    /** With XEOS, its ibwrt never returns once the data holds the EOS byte. */
    static String forLinuxGpib(SampleContext subject) {
        Eos withoutXeos = new Eos(subject.settings().eos().word() & ~Eos.XEOS);
        return fill(subject, false, subject.endsWithEoi(), withoutXeos);
    }

    private static String fill(SampleContext subject, boolean ni, boolean eoi, Eos eos) {
        InterfaceConfig bus = subject.bus();
        boolean hasDriver = bus.type().isDriverBoard();
        Address address = subject.address();
        return subject.outline("c.outline")
                .flag("ni", ni)
                .flag("hasDriver", hasDriver)
                .flag("readdress", ni && subject.settings().readdress())
                .value("board", hasDriver ? bus.get(Fields.BOARD) : bus.name().number())
                .value("primary", address.primary())
                .value("secondary", address.secondary().isPresent() ? address.sad() : "NO_SAD")
                .value("timeout", "T" + subject.settings().timeout().word().replace("none", "NONE"))
                .value("eoi", eoi ? 1 : 0)
                .value("eos", expression(eos))
                .list(
                        "steps",
                        subject.statements(message -> "WRITE(" + CodeLiterals.c(message) + ");", "print_reply();"))
                .fill();
    }

    private static String expression(Eos eos) {
        List<String> terms = new ArrayList<>();
        if ((eos.word() & Eos.REOS) != 0) {
            terms.add("REOS");
        }
        if ((eos.word() & Eos.XEOS) != 0) {
            terms.add("XEOS");
        }
        if (terms.isEmpty()) {
            return "0";
        }
        if ((eos.word() & Eos.BIN) != 0) {
            terms.add("BIN");
        }
        return String.join(" | ", terms) + " | 0x%02X".formatted(eos.word() & Eos.BYTE);
    }
}
