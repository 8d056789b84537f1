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

    static String of(SampleContext context) {
        Optional<PyVisaRoute> own = InterfaceProvider.of(context.bus()).pyVisaRoute(context.bus(), context.address());
        VisaRoute route = own.map(PyVisaRoute::visa).orElseGet(context::visaRoute);
        PyVisaRoute.Program program = own.flatMap(PyVisaRoute::program)
                .orElseGet(() ->
                        new PyVisaRoute.Program(new CodeTemplate(PythonSample.class, "python.outline"), "instrument"));
        String session = program.session();
        List<String> steps = context.statements(
                message -> "write(" + session + ", " + CodeLiterals.python(message) + ")",
                "print_reply(" + session + ")");
        return context.fillIn(program.template())
                .value("library", own.isPresent() ? "\"@py\"" : "")
                .flag("endsWithEoi", context.endsWithEoi())
                .list("needs", route.needs())
                .value("resource", CodeLiterals.python(route.resource()))
                .value("timeout", context.timeoutMillis().map(String::valueOf).orElse("math.inf"))
                .flag("waitsForEver", context.timeoutMillis().isEmpty())
                .value("eoi", context.endsWithEoi() ? "True" : "False")
                .list("steps", steps.isEmpty() ? List.of("pass") : steps)
                .fill();
    }
}
