package org.gpibworkbench.bridge.tool.codegen;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.prologix.PrologixProvider;
import org.gpibworkbench.bridge.config.InterfaceConfig;
import org.gpibworkbench.bridge.gpib.Address;

/** The samples for PyVISA. */
final class PythonSample {
    private PythonSample() {}

    static String of(SampleContext subject) {
        Optional<VisaRoute> toPort = VisaRoute.toGatewayPort(subject);
        return outline("python.outline", subject, toPort.orElseGet(() -> VisaRoute.to(subject)), "instrument")
                .flag("endsWithEoi", subject.endsWithEoi())
                .value("library", toPort.isPresent() ? "\"@py\"" : "")
                .fill();
    }

    static String forPrologix(SampleContext subject) {
        InterfaceConfig bus = subject.bus();
        Address address = subject.address();
        return outline("python-prologix.outline", subject, VisaRoute.toPrologix(bus), "adapter")
                .flag("serial", bus.settings().has(PrologixProvider.SERIAL))
                .value("baud", bus.get(PrologixProvider.BAUD))
                .value("address", address.primary() + (address.secondary().isPresent() ? " " + address.sad() : ""))
                .fill();
    }

    private static CodeTemplate outline(String resource, SampleContext subject, VisaRoute route, String session) {
        List<String> steps = subject.statements(
                message -> "write(" + session + ", " + CodeLiterals.python(message) + ")",
                "print_reply(" + session + ")");
        return subject.outline(resource)
                .list("needs", route.needs())
                .value("resource", CodeLiterals.python(route.resource()))
                .value("timeout", subject.timeoutMillis().map(String::valueOf).orElse("math.inf"))
                .flag("waitsForEver", subject.timeoutMillis().isEmpty())
                .value("eoi", subject.endsWithEoi() ? "True" : "False")
                .list("steps", steps.isEmpty() ? List.of("pass") : steps);
    }
}
