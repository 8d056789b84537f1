package org.gpibworkbench.bridge.tool.codegen;

import java.util.List;
import java.util.Optional;
import org.gpibworkbench.bridge.backend.InterfaceProvider;
import org.gpibworkbench.bridge.backend.sample.PyVisaRoute;
import org.gpibworkbench.bridge.backend.sample.VisaRoute;
import org.gpibworkbench.bridge.format.text.CodeTemplate;

/** The samples for PyVISA. */
final class PythonSample {
    private PythonSample() {}

    static String of(SampleContext subject) {
        Optional<PyVisaRoute> own = InterfaceProvider.of(subject.bus()).pyVisaRoute(subject.bus(), subject.address());
        VisaRoute route = own.map(PyVisaRoute::visa).orElseGet(subject::visaRoute);
        PyVisaRoute.Program program = own.flatMap(PyVisaRoute::program)
                .orElseGet(() ->
                        new PyVisaRoute.Program(new CodeTemplate(PythonSample.class, "python.outline"), "instrument"));
        String session = program.session();
        List<String> steps = subject.statements(
                message -> "write(" + session + ", " + CodeLiterals.python(message) + ")",
                "print_reply(" + session + ")");
        return subject.fillIn(program.template())
                .value("library", own.isPresent() ? "\"@py\"" : "")
                .flag("endsWithEoi", subject.endsWithEoi())
                .list("needs", route.needs())
                .value("resource", CodeLiterals.python(route.resource()))
                .value("timeout", subject.timeoutMillis().map(String::valueOf).orElse("math.inf"))
                .flag("waitsForEver", subject.timeoutMillis().isEmpty())
                .value("eoi", subject.endsWithEoi() ? "True" : "False")
                .list("steps", steps.isEmpty() ? List.of("pass") : steps)
                .fill();
    }
}
