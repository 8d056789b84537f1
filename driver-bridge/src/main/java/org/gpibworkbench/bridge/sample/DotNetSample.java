package org.gpibworkbench.bridge.sample;

import java.util.function.UnaryOperator;
import org.gpibworkbench.bridge.gpib.support.InterfaceType;

/** The samples for VISA.NET, which gives MATLAB too the exact bytes of a reply and a way back to local. */
final class DotNetSample {
    private DotNetSample() {}

    static String inCSharp(Subject subject) {
        return fill("csharp.outline", subject, Literals::csharp, "Write", "PrintReply");
    }

    static String inMatlab(Subject subject) {
        return fill("matlab.outline", subject, Literals::matlab, "writeMessage", "printReply");
    }

    private static String fill(
            String resource, Subject subject, UnaryOperator<String> literal, String write, String read) {
        VisaRoute route = VisaRoute.to(subject);
        return subject.outline(resource)
                .list("needs", route.needs())
                .value("resource", literal.apply(route.resource()))
                .flag("onBoard", subject.bus().type() == InterfaceType.NATIVE)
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
