package org.gpibworkbench.bridge.tool.codegen;

import java.util.function.UnaryOperator;
import org.gpibworkbench.bridge.backend.sample.VisaRoute;

/**
 * Generates the C# and MATLAB samples. Both use VISA.NET, which lets MATLAB read a reply's exact bytes and return the
 * instrument to local.
 */
final class DotNetSample {
    private DotNetSample() {}

    static String inCSharp(SampleContext context) {
        return fill("csharp.outline", context, CodeLiterals::csharp, "Write", "PrintReply");
    }

    static String inMatlab(SampleContext context) {
        return fill("matlab.outline", context, CodeLiterals::matlab, "writeMessage", "printReply");
    }

    private static String fill(
            String resource, SampleContext context, UnaryOperator<String> literal, String write, String read) {
        VisaRoute route = context.visaRoute();
        return context.outline(resource)
                .list("needs", route.needs())
                .value("resource", literal.apply(route.resource()))
                .flag("onBoard", route.isGpibSession())
                .optional("timeout", context.timeoutMillis())
                .value("eoi", context.endsWithEoi())
                .list(
                        "steps",
                        context.statements(
                                message -> write + "(instrument, " + literal.apply(message.toLatin1()) + ");",
                                read + "(instrument);"))
                .fill();
    }
}
