package org.gpibworkbench.bridge.tool.codegen;

import java.util.function.UnaryOperator;
import org.gpibworkbench.bridge.backend.sample.VisaRoute;

/** The samples for VISA.NET, which gives MATLAB too the exact bytes of a reply and a way back to local. */
final class DotNetSample {
    private DotNetSample() {}

    static String inCSharp(SampleContext subject) {
        return fill("csharp.outline", subject, CodeLiterals::csharp, "Write", "PrintReply");
    }

    static String inMatlab(SampleContext subject) {
        return fill("matlab.outline", subject, CodeLiterals::matlab, "writeMessage", "printReply");
    }

    private static String fill(
            String resource, SampleContext subject, UnaryOperator<String> literal, String write, String read) {
        VisaRoute route = subject.visaRoute();
        return subject.outline(resource)
                .list("needs", route.needs())
                .value("resource", literal.apply(route.resource()))
                .flag("onBoard", route.isGpibSession())
                .optional("timeout", subject.timeoutMillis())
                .value("eoi", subject.endsWithEoi())
                .list(
                        "steps",
                        subject.statements(
                                message -> write + "(instrument, " + literal.apply(message.toLatin1()) + ");",
                                read + "(instrument);"))
                .fill();
    }
}
